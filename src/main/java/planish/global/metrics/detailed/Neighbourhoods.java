package planish.global.metrics.detailed;

import planish.global.model.Grid;

/** Sums of an amount by node over the g-cells around each. */
final class Neighbourhoods {
  private Neighbourhoods() {}

  /** The most that any square of this side holds, over all layers. */
  static double largestSum(Grid grid, float[] byNode, int side) {
    int width = grid.columns() + 1;
    // The sum of all g-cells left of and below each corner.
    double[] before = new double[width * (grid.rows() + 1)];
    double most = 0;
    for (int y = 1; y <= grid.rows(); y++) {
      for (int x = 1; x < width; x++) {
        double sum =
            before[y * width + x - 1]
                + before[(y - 1) * width + x]
                - before[(y - 1) * width + x - 1];
        for (int layer = 0; layer < grid.layers(); layer++) {
          sum += byNode[grid.node(x - 1, y - 1, layer)];
        }
        before[y * width + x] = sum;
        int left = Math.max(0, x - side);
        int bottom = Math.max(0, y - side);
        most =
            Math.max(
                most,
                sum
                    - before[y * width + left]
                    - before[bottom * width + x]
                    + before[bottom * width + left]);
      }
    }
    return most;
  }
}
