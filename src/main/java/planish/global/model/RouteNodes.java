package planish.global.model;

import java.util.Arrays;

/**
 * The nodes that some links touch, and the {@link Sides} on which they do. Its <i>vertices</i>
 * count from 0. One instance serves net after net.
 */
public class RouteNodes {
  private final Grid grid;
  private final NodeIndex index = new NodeIndex();
  private byte[] masks = new byte[64];

  public RouteNodes(Grid grid) {
    this.grid = grid;
  }

  public RouteNodes of(int[] links) {
    clear(links.length + 1);
    for (int link : links) {
      add(link);
    }
    return this;
  }

  /** Forgets all nodes, and makes room for this many; more may follow. */
  public void clear(int expected) {
    index.clear(expected);
  }

  public void add(int link) {
    mark(Grid.start(link), 1 << Sides.forward(Grid.axis(link)));
    mark(grid.end(link), 1 << Sides.backward(Grid.axis(link)));
  }

  /** Adds a node, with links on these sides. */
  public void mark(int node, int sides) {
    int known = index.size();
    int vertex = index.add(node);
    if (vertex == masks.length) {
      masks = Arrays.copyOf(masks, 2 * vertex);
    }
    masks[vertex] = (byte) (vertex == known ? sides : masks[vertex] | sides);
  }

  public int size() {
    return index.size();
  }

  public int node(int vertex) {
    return index.node(vertex);
  }

  /** The vertex at a node, or −1. */
  public int vertexAt(int node) {
    return index.find(node);
  }

  public int mask(int vertex) {
    return masks[vertex];
  }

  /** The sides on which a node has links; none if it is no vertex. */
  public int maskAt(int node) {
    int vertex = index.find(node);
    return vertex < 0 ? 0 : masks[vertex];
  }

  public boolean isLeaf(int vertex) {
    return Integer.bitCount(masks[vertex]) == 1;
  }
}
