package planish.global.model;

import java.util.Arrays;

/**
 * Numbers the nodes of one net from 0, in the order they are added.
 *
 * <p>A library hash map is cleared in time that follows the largest net it ever held; this one is
 * cleared in time that follows the net at hand.
 */
public final class NodeIndex {
  private int[] table = new int[0];
  private int[] nodes = new int[0];
  private int shift;
  private int wrap;
  private int size;

  /** Forgets all nodes, and makes room for this many; more may follow. */
  public void clear(int expected) {
    int slots = Integer.highestOneBit(Math.max(4, expected)) * 4;
    if (table.length < slots) {
      table = new int[slots];
      nodes = Arrays.copyOf(nodes, slots / 2);
    } else {
      Arrays.fill(table, 0, slots, 0);
    }
    wrap = slots - 1;
    shift = Integer.numberOfLeadingZeros(wrap);
    size = 0;
  }

  public int size() {
    return size;
  }

  public int node(int index) {
    return nodes[index];
  }

  /** The node's number, or −1. */
  public int find(int node) {
    return table[slot(node)] - 1;
  }

  /** The node's number, which is new and equal to the old {@link #size} if the node is. */
  public int add(int node) {
    int slot = slot(node);
    if (table[slot] == 0) {
      if (2 * size > wrap) {
        grow();
        slot = slot(node);
      }
      nodes[size++] = node;
      table[slot] = size;
    }
    return table[slot] - 1;
  }

  private void grow() {
    int count = size;
    clear(count);
    for (int i = 0; i < count; i++) {
      add(nodes[i]);
    }
  }

  private int slot(int node) {
    int slot = (node * 0x9E3779B9) >>> shift;
    while (table[slot] != 0 && nodes[table[slot] - 1] != node) {
      slot = (slot + 1) & wrap;
    }
    return slot;
  }
}
