package planish.spread;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import planish.cost.Lane;
import planish.metrics.Congestion;
import planish.model.Grid;
import planish.search.Workspace;

/** A box of g-cells through all layers. Its edges are those with both ends inside. */
record Subregion(int left, int bottom, int columns, int rows) {
  /**
   * Subregions that do not overlap, each centred on the fullest edge that leaves room for one,
   * until they cover a share of the grid.
   */
  static List<Subregion> ranked(Workspace work, int side, double coverage) {
    Grid grid = work.design().grid();
    long[] hottest = new long[grid.cells()];
    for (int cell = 0; cell < hottest.length; cell++) {
      hottest[cell] = (long) Float.floatToIntBits(fullestRatio(work, cell)) << 32 | cell;
    }
    Arrays.sort(hottest);
    List<Subregion> chosen = new ArrayList<>();
    boolean[] taken = new boolean[grid.cells()];
    int columns = Math.min(side, grid.columns());
    int rows = Math.min(side, grid.rows());
    for (int i = hottest.length - 1; i >= 0 && hottest[i] >> 32 > 0; i--) {
      if ((double) chosen.size() * columns * rows >= coverage * grid.cells()) {
        break;
      }
      int node = grid.nodeOfCell((int) hottest[i], 0);
      Subregion box =
          new Subregion(
              Math.max(0, Math.min(grid.x(node) + 1 - columns / 2, grid.columns() - columns)),
              Math.max(0, Math.min(grid.y(node) + 1 - rows / 2, grid.rows() - rows)),
              columns,
              rows);
      if (box.claim(grid, taken)) {
        chosen.add(box);
      }
    }
    return chosen;
  }

  private static float fullestRatio(Workspace work, int cell) {
    double fullest = 0;
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      for (Lane lane : work.occupancy().lanes(axis)) {
        if (lane.use(cell) > 0) {
          int edge = Grid.edge(work.design().grid().nodeOfCell(cell, lane.layer()), axis);
          fullest = Math.max(fullest, Congestion.ratio(work.design(), edge, lane.use(cell)));
        }
      }
    }
    return (float) fullest;
  }

  /** Boxes are all of one size, so one that overlaps another has a corner in it. */
  private boolean claim(Grid grid, boolean[] taken) {
    int first = grid.cell(grid.node(left, bottom, 0));
    int lastRow = first + (rows - 1) * grid.columns();
    if (taken[first]
        || taken[first + columns - 1]
        || taken[lastRow]
        || taken[lastRow + columns - 1]) {
      return false;
    }
    for (int row = first; row <= lastRow; row += grid.columns()) {
      Arrays.fill(taken, row, row + columns, true);
    }
    return true;
  }

  /** The subregion as a grid of its own, whose nodes and links are called <i>inner</i>. */
  Grid inner(Grid grid) {
    return new Grid(columns, rows, grid.layers());
  }

  /** The inner number of a node, or −1 if it lies outside. */
  int innerNode(Grid grid, int node) {
    int x = grid.x(node) - left;
    int y = grid.y(node) - bottom;
    return x < 0 || y < 0 || x >= columns || y >= rows
        ? -1
        : inner(grid).node(x, y, grid.layer(node));
  }

  int outerLink(Grid grid, int innerLink) {
    Grid inner = inner(grid);
    int node = Grid.start(innerLink);
    return Grid.link(
        grid.node(inner.x(node) + left, inner.y(node) + bottom, inner.layer(node)),
        Grid.axis(innerLink));
  }
}
