package planish.global.spread;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import planish.global.cost.Lane;
import planish.global.metrics.Congestion;
import planish.global.model.Grid;
import planish.global.work.Workspace;

/** A box of g-cells through all layers. Its edges are those with both ends inside. */
record Subregion(int left, int bottom, int columns, int rows) {
  /** The ratio from which an edge adds to the crowding of its surroundings. */
  private static final float CROWDED = 0.75f;

  /**
   * Subregions that do not overlap, each centred on the fullest edge that leaves room for one,
   * until they cover a share of the grid. Thousands of edges may be just full, so among those the
   * one with the most crowded surroundings comes first.
   */
  static List<Subregion> ranked(Workspace work, int side, double coverage) {
    Grid grid = work.design().grid();
    float[] fullest = new float[grid.cells()];
    // At (y + 1) × (columns + 1) + x + 1, the crowding of the g-cells up to (x, y).
    double[] sums = new double[(grid.columns() + 1) * (grid.rows() + 1)];
    for (int cell = 0; cell < fullest.length; cell++) {
      fullest[cell] = fullestRatio(work, cell);
      int at = cell + cell / grid.columns() + grid.columns() + 2;
      int below = at - grid.columns() - 1;
      sums[at] =
          Math.max(0, fullest[cell] - CROWDED) + sums[at - 1] + sums[below] - sums[below - 1];
    }
    int[] hottest = IntStream.range(0, fullest.length).filter(cell -> fullest[cell] > 0).toArray();
    double[] crowding = new double[fullest.length];
    Arrays.stream(hottest)
        .forEach(cell -> crowding[cell] = around(grid, cell, side).sum(grid, sums));
    IntArrays.mergeSort(
        hottest,
        (a, b) ->
            fullest[a] != fullest[b]
                ? Float.compare(fullest[a], fullest[b])
                : Double.compare(crowding[a], crowding[b]));
    List<Subregion> chosen = new ArrayList<>();
    boolean[] taken = new boolean[grid.cells()];
    for (int i = hottest.length - 1; i >= 0; i--) {
      Subregion box = around(grid, hottest[i], side);
      if ((double) chosen.size() * box.columns * box.rows >= coverage * grid.cells()) {
        break;
      }
      if (box.claim(grid, taken)) {
        chosen.add(box);
      }
    }
    return chosen;
  }

  private static Subregion around(Grid grid, int cell, int side) {
    int columns = Math.min(side, grid.columns());
    int rows = Math.min(side, grid.rows());
    int node = grid.nodeOfCell(cell, 0);
    return new Subregion(
        Math.max(0, Math.min(grid.x(node) + 1 - columns / 2, grid.columns() - columns)),
        Math.max(0, Math.min(grid.y(node) + 1 - rows / 2, grid.rows() - rows)),
        columns,
        rows);
  }

  private double sum(Grid grid, double[] sums) {
    int low = bottom * (grid.columns() + 1) + left;
    int high = low + rows * (grid.columns() + 1);
    return sums[high + columns] - sums[high] - sums[low + columns] + sums[low];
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
        : (y * columns + x) * grid.layers() + grid.layer(node);
  }
}
