package planish.global.search;

import planish.global.cost.Occupancy;
import planish.global.model.Grid;

/** The fewest vias from a layer to a range of layers, for a path that must run along x or y. */
final class ViaBound {
  /** Stands for a path that no layer can carry. */
  private static final int HOPELESS = 1000;

  private final Occupancy occupancy;
  private final int layers;
  private final int[][] tables;

  ViaBound(Occupancy occupancy, int layers) {
    this.occupancy = occupancy;
    this.layers = layers;
    tables = new int[layers * layers][];
  }

  /** The counts to this range, at 4 × layer, plus 1 if x must change, plus 2 if y must. */
  int[] toLayers(int lowest, int highest) {
    int at = lowest * layers + highest;
    if (tables[at] == null) {
      tables[at] = new int[4 * layers];
      for (int i = 0; i < tables[at].length; i++) {
        tables[at][i] = fewest(i / 4, i % 4, lowest, highest);
      }
    }
    return tables[at];
  }

  private int fewest(int layer, int axes, int lowest, int highest) {
    if (axes == 0) {
      return Math.max(0, Math.max(lowest - layer, layer - highest));
    }
    int least = HOPELESS;
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      for (int next = 0; (axes >> axis & 1) != 0 && next < layers; next++) {
        if (occupancy.findLane(next, axis) != null) {
          int rest = fewest(next, axes & ~(1 << axis), lowest, highest);
          least = Math.min(least, Math.abs(next - layer) + rest);
        }
      }
    }
    return least;
  }
}
