package planish.trees;

import java.util.Arrays;
import planish.model.Grid;
import planish.model.NodeIndex;
import planish.model.Sides;

/**
 * The nodes that one net's guides or route cover, and the links that they draw. Its <i>vertices</i>
 * count from 0. One instance serves net after net.
 */
public final class NetGraph {
  /** The most nodes in the guides of one net. Below it no path's cost overflows. */
  public static final int MOST_NODES = 4_000_000;

  private final Grid grid;
  private final NodeIndex index = new NodeIndex();
  private byte[] masks = new byte[64];

  public NetGraph(Grid grid) {
    this.grid = grid;
  }

  public NetGraph ofLinks(int[] links) {
    index.clear(links.length + 1);
    for (int link : links) {
      mark(Grid.start(link), 1 << Sides.forward(Grid.axis(link)));
      mark(grid.end(link), 1 << Sides.backward(Grid.axis(link)));
    }
    return this;
  }

  /** A guide draws every edge inside it, and a via wherever another lies over it. */
  public NetGraph ofGuides(NetBoxes boxes, int net) {
    index.clear(2 * boxes.count(net));
    for (int box = 0; box < boxes.count(net); box++) {
      int corner = boxes.firstNode(net, box);
      int width = boxes.length(net, box, Grid.X);
      int height = boxes.length(net, box, Grid.Y);

      for (int y = 0; y <= height; y++) {
        for (int x = 0; x <= width; x++) {
          int node = corner + x * grid.stride(Grid.X) + y * grid.stride(Grid.Y);
          mark(node, inward(Grid.X, x, width) | inward(Grid.Y, y, height));
        }
      }
    }
    for (int vertex = 0; vertex < size(); vertex++) {
      int node = node(vertex);
      if (grid.hasNext(node, Grid.UP) && vertexAt(node + 1) >= 0) {
        mark(node, Sides.VIA_UP);
        mark(node + 1, Sides.VIA_DOWN);
      }
    }
    return this;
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

  /** The {@link Sides} on which a link is drawn. */
  public int mask(int vertex) {
    return masks[vertex];
  }

  public boolean isLeaf(int vertex) {
    return Integer.bitCount(masks[vertex]) == 1;
  }

  private static int inward(int axis, int at, int length) {
    return (at < length ? 1 << Sides.forward(axis) : 0) | (at > 0 ? 1 << Sides.backward(axis) : 0);
  }

  private void mark(int node, int sides) {
    int known = index.size();
    int vertex = index.add(node);
    if (vertex == masks.length) {
      masks = Arrays.copyOf(masks, 2 * vertex);
    }
    masks[vertex] = (byte) (vertex == known ? sides : masks[vertex] | sides);
  }
}
