package planish.global.trees;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import planish.global.model.Grid;
import planish.global.model.RouteNodes;
import planish.global.model.Sides;

/** The nodes that one net's guides or route cover, and the links that they draw. */
public final class NetGraph extends RouteNodes {
  /** The most nodes in the guides of one net. Below it no path's cost overflows. */
  public static final int MOST_NODES = 4_000_000;

  /** How far from its guides a pin is still reached, in g-cells. */
  private static final int NEAR = 3;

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

  /**
   * Lets a tree reach a node just outside the guides, through the g-cells between it and the
   * nearest that they cover.
   */
  void reach(int target) {
    int nearest = -1;
    int least = NEAR + 1;
    for (int vertex = 0; vertex < size(); vertex++) {
      int apart =
          Math.abs(grid.x(node(vertex)) - grid.x(target))
              + Math.abs(grid.y(node(vertex)) - grid.y(target));
      nearest = apart < least ? node(vertex) : nearest;
      least = Math.min(least, apart);
    }
    if (nearest < 0) {
      return;
    }
    int top = Math.min(grid.layers() - 1, Math.max(grid.layer(target), grid.layer(nearest)) + 2);
    for (int layer = Math.min(grid.layer(target), grid.layer(nearest)); layer <= top; layer++) {
      for (int y = Math.min(grid.y(target), grid.y(nearest));
          y <= Math.max(grid.y(target), grid.y(nearest));
          y++) {
        for (int x = Math.min(grid.x(target), grid.x(nearest));
            x <= Math.max(grid.x(target), grid.x(nearest));
            x++) {
          mark(grid.node(x, y, layer), 0);
        }
      }
    }
  }

  /**
   * Where two guides of a layer touch at a corner alone, adds the g-cells beside that corner, as
   * OpenROAD's detailed router does. Returns whether there was such a corner.
   */
  boolean bridgeCorners() {
    IntArrayList bridges = new IntArrayList();
    for (int vertex = 0; vertex < size(); vertex++) {
      int node = node(vertex);
      int above = node + grid.stride(Grid.Y);
      for (int step = -1; step <= 1 && grid.hasNext(node, Grid.Y); step += 2) {
        int aside = step * grid.stride(Grid.X);
        if ((step < 0 ? grid.x(node) > 0 : grid.hasNext(node, Grid.X))
            && vertexAt(above + aside) >= 0
            && vertexAt(above) < 0
            && vertexAt(node + aside) < 0) {
          bridges.add(above);
          bridges.add(node + aside);
        }
      }
    }
    bridges.forEach(node -> mark(node, 0));
    return !bridges.isEmpty();
  }

  private static int inward(int axis, int at, int length) {
    return (at < length ? 1 << Sides.forward(axis) : 0) | (at > 0 ? 1 << Sides.backward(axis) : 0);
  }
}
