package planish.global.search;

import java.util.Arrays;
import planish.global.model.Bits;
import planish.global.model.Grid;
import planish.global.model.RouteTree;
import planish.global.model.Sides;

/**
 * A net's tree seen from above. A <i>column</i> is a stack of nodes joined by vias; wires join the
 * columns. Column 0 holds the driver, and a parent comes before its children.
 *
 * <p>A route that passes a g-cell twice, on different layers, has two columns there. So this is
 * always a tree, even where the route projects to a cycle.
 */
final class Columns {
  int size;

  // By column.
  int[] cell = new int[0];
  int[] parent = new int[0];
  int[] firstChild = new int[0];
  int[] nextSibling = new int[0];

  /** The vertex at which the wire from the parent arrives. */
  int[] entry = new int[0];

  /** The side on which the parent lies, and the layer of the wire to it. */
  int[] side = new int[0];

  int[] layer = new int[0];

  /** A bit for each layer on which the column has a pin. */
  int[] pinLayers = new int[0];

  /** By vertex, its column. */
  int[] of = new int[0];

  void build(Grid grid, RouteTree tree) {
    reserve(tree.size());
    size = 0;
    for (int v = 0; v < tree.size(); v++) {
      int node = tree.node(v);
      if (v > 0 && Sides.axis(tree.parentSide(v)) == Grid.UP) {
        of[v] = of[tree.parent(v)];
      } else {
        int c = size++;
        of[v] = c;
        cell[c] = grid.cell(node);
        entry[c] = v;
        side[c] = tree.parentSide(v);
        layer[c] = node - cell[c] * grid.layers();
        pinLayers[c] = 0;
        firstChild[c] = -1;
        if (v > 0) {
          parent[c] = of[tree.parent(v)];
          nextSibling[c] = firstChild[parent[c]];
          firstChild[parent[c]] = c;
        }
      }
      if (v == 0 || tree.sinks(v) > 0) {
        pinLayers[of[v]] |= 1 << grid.layer(node);
      }
    }
  }

  /** The cell at the lower end of the edge between a column and its parent. */
  int edgeCell(int c) {
    return Math.min(cell[c], cell[parent[c]]);
  }

  /** The links of the route that has the wire into each column on these layers. */
  int[] links(Grid grid, int[] layers) {
    int count = size - 1;
    for (int c = 0; c < size; c++) {
      int spanned = spanned(c, layers);
      count += Bits.highest(spanned) - Bits.lowest(spanned);
    }
    int[] links = new int[count];
    int at = 0;
    for (int c = 0; c < size; c++) {
      int spanned = spanned(c, layers);
      for (int l = Bits.lowest(spanned); l < Bits.highest(spanned); l++) {
        links[at++] = Grid.link(grid.nodeOfCell(cell[c], l), Grid.UP);
      }
      if (c > 0) {
        links[at++] = Grid.link(grid.nodeOfCell(edgeCell(c), layers[c]), Sides.axis(side[c]));
      }
    }
    return links;
  }

  private int spanned(int c, int[] layers) {
    int bits = pinLayers[c] | (c > 0 ? 1 << layers[c] : 0);
    for (int child = firstChild[c]; child >= 0; child = nextSibling[child]) {
      bits |= 1 << layers[child];
    }
    return bits;
  }

  boolean hasLayers(int[] layers) {
    return Arrays.equals(layer, 1, size, layers, 1, size);
  }

  private void reserve(int vertices) {
    if (of.length < vertices) {
      int slots = 2 * vertices;
      cell = new int[slots];
      parent = new int[slots];
      firstChild = new int[slots];
      nextSibling = new int[slots];
      entry = new int[slots];
      side = new int[slots];
      layer = new int[slots];
      pinLayers = new int[slots];
      of = new int[slots];
    }
  }
}
