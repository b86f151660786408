package planish.global.metrics.detailed;

import planish.global.model.Grid;

/**
 * How full each neighbourhood is when its layers are taken together. A <i>pool</i> is all open
 * layers that run one way, in a window of a few g-cells.
 *
 * <p>From pass 3 the router heeds no guides, and takes any layer and any track nearby. So what
 * lasts is a shortage that none of those can make up for: wires turn against their layer's
 * direction, and short with what is there. Two staggered tilings of windows cover the chip, so that
 * no shortage hides on a border. The constants were chosen on the routings of the fit.
 */
final class Pools {
  /** A window's g-cells across the tracks, and along them. */
  private static final int ACROSS = 4;

  private static final int ALONG = 2;

  private static final int TILINGS = 2;

  /** A layer of a cell has this many tracks at the least: short wires fit into blocked ones too. */
  private static final float LEAST_TRACKS = 2;

  /** A pool is full at this load to a track. That is above 1, since pads count double. */
  private static final float FULL = 1.1f;

  /**
   * What pads and pins take, in times their metal: they cut tracks into pieces too short to use.
   */
  static final float WASTE = 2;

  /** By cell, axis and tiling: its window. */
  private final int[] windows;

  // By window, in tracks. Loads are doubles, in which sums of the same floats do not drift.
  private final float[] tracks;
  private final double[] loads;

  Pools(int columns, int rows) {
    windows = new int[columns * rows * 2 * TILINGS];
    int first = 0;
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      int width = axis == Grid.X ? ALONG : ACROSS;
      int height = axis == Grid.X ? ACROSS : ALONG;
      int inRow = columns / width + 2;
      for (int tiling = 0; tiling < TILINGS; tiling++) {
        for (int cell = 0; cell < columns * rows; cell++) {
          int x = (cell % columns + tiling * width / TILINGS) / width;
          int y = (cell / columns + tiling * height / TILINGS) / height;
          windows[(2 * cell + axis) * TILINGS + tiling] = first + y * inRow + x;
        }
        first += inRow * (rows / height + 2);
      }
    }
    tracks = new float[first];
    loads = new double[first];
  }

  private int window(int cell, int axis, int tiling) {
    return windows[(2 * cell + axis) * TILINGS + tiling];
  }

  /** Adds a layer that has this many clear tracks in a cell. */
  void addLayer(int cell, int axis, float clear) {
    for (int tiling = 0; tiling < TILINGS; tiling++) {
      tracks[window(cell, axis, tiling)] += FULL * Math.max(LEAST_TRACKS, clear);
    }
  }

  void addLoad(int cell, int axis, double load) {
    for (int tiling = 0; tiling < TILINGS; tiling++) {
      loads[window(cell, axis, tiling)] += load;
    }
  }

  /** Adds the amounts of a cell's pools, times a sign, to an array by {@link Feature#slot}. */
  void add(int cell, int axis, int sign, double[] amounts) {
    for (int tiling = 0; tiling < TILINGS; tiling++) {
      addWindow(window(cell, axis, tiling), sign, amounts);
    }
  }

  /** Adds the share of those amounts that falls to some of their load. */
  void addShare(int cell, int axis, double load, double[] amounts) {
    for (int tiling = 0; tiling < TILINGS && load > 0; tiling++) {
      int window = window(cell, axis, tiling);
      addWindow(window, load / loads[window], amounts);
    }
  }

  /** Beyond a full pool they go on in a straight line, so that one place cannot swamp the rest. */
  private void addWindow(int window, double share, double[] amounts) {
    double full = loads[window] / tracks[window];
    double fourth = fourth(full);
    double size = share * tracks[window] / TILINGS;
    amounts[Feature.POOL_BUSY.slot()] += size * (full < 1 ? full * fourth * fourth : 9 * full - 8);
    amounts[Feature.POOL_JAMMED.slot()] +=
        size * (full < 1 ? full * fourth * fourth * fourth : 13 * full - 12);
  }

  /** What a track more costs in a cell, once each cell along its windows has this much more. */
  float slope(Rates rates, int cell, int axis, float more) {
    double slope = 0;
    for (int tiling = 0; tiling < TILINGS; tiling++) {
      int window = window(cell, axis, tiling);
      double fourth = fourth((loads[window] + ALONG * more) / tracks[window]);
      slope += fourth * fourth * (9 * rates.poolBusy + 13 * rates.poolJammed * fourth);
    }
    return (float) slope / TILINGS;
  }

  private static double fourth(double full) {
    double square = full < 1 ? full * full : 1;
    return square * square;
  }
}
