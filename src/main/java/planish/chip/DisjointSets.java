package planish.chip;

import java.util.Arrays;

/** Items from 0 up, each at first in a set of its own. */
public final class DisjointSets {
  private final int[] parent;
  private int count;

  public DisjointSets(int size) {
    parent = new int[size];
    Arrays.setAll(parent, i -> i);
    count = size;
  }

  public int count() {
    return count;
  }

  /** Joins the sets of two items, and returns whether they were apart. */
  public boolean join(int a, int b) {
    int first = root(a);
    int second = root(b);
    parent[first] = second;
    count -= first == second ? 0 : 1;
    return first != second;
  }

  /** The item that stands for an item's set. */
  public int root(int item) {
    int at = item;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
