package planish.trees;

import planish.model.Grid;
import planish.model.RouteNodes;
import planish.model.Sides;

/** The nodes that one net's guides or route cover, and the links that they draw. */
public final class NetGraph extends RouteNodes {
  /** The most nodes in the guides of one net. Below it no path's cost overflows. */
  public static final int MOST_NODES = 4_000_000;

  private final Grid grid;

  public NetGraph(Grid grid) {
    super(grid);
    this.grid = grid;
  }

  public NetGraph ofLinks(int[] links) {
    of(links);
    return this;
  }

  /** A guide draws every edge inside it, and a via wherever another lies over it. */
  public NetGraph ofGuides(NetBoxes boxes, int net) {
    clear(2 * boxes.count(net));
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

  private static int inward(int axis, int at, int length) {
    return (at < length ? 1 << Sides.forward(axis) : 0) | (at > 0 ? 1 << Sides.backward(axis) : 0);
  }
}
