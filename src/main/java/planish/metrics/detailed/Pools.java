package planish.metrics.detailed;

/**
 * How full each g-cell is when its layers are taken together. A <i>pool</i> is all open layers that
 * run one way.
 *
 * <p>From pass 3 the router heeds no guides, and takes any layer. So what lasts is a shortage that
 * no layer can make up for: wires turn against their layer's direction, and short with what is
 * there. The constants were chosen on the routings of the fit.
 */
final class Pools {
  /**
   * The router shifts wires into the g-cells around, which are worth this many tracks on each
   * layer.
   */
  private static final float SPARE_TRACKS = 8;

  /**
   * A pool counts as full at this share of its clear and spare tracks. None was ever routed so
   * full.
   */
  private static final float USABLE = 0.7f;

  /**
   * What pads and pins take, in times their metal: they cut tracks into pieces too short to use.
   */
  static final float WASTE = 2;

  /** How much a pool can lean on the other, by wires that run the wrong way. */
  private static final float LEANING = 0.18f;

  // By cell and axis, in tracks. Loads are doubles, in which sums of the same floats do not drift.
  private final float[] tracks;
  private final double[] loads;

  Pools(int cells) {
    tracks = new float[2 * cells];
    loads = new double[2 * cells];
  }

  /** Adds a layer that has this many clear tracks in a cell. */
  void addLayer(int cell, int axis, float clear) {
    tracks[2 * cell + axis] += USABLE * (clear + SPARE_TRACKS);
  }

  void addLoad(int cell, int axis, double load) {
    loads[2 * cell + axis] += load;
  }

  double load(int cell, int axis) {
    return loads[2 * cell + axis];
  }

  /**
   * Adds a share of a pool's amounts to an array by {@link Feature#slot}. Beyond a full pool they
   * go on in a straight line, so that one blocked place cannot swamp the rest.
   */
  void add(int cell, int axis, double share, double[] amounts) {
    float own = tracks[2 * cell + axis];
    if (own > 0) {
      double full = (load(cell, axis) + LEANING * load(cell, 1 - axis)) / reach(cell, axis);
      double eighth = eighth(full);
      amounts[Feature.POOL_BUSY.slot()] += share * own * (full < 1 ? full * eighth : 9 * full - 8);
      amounts[Feature.POOL_JAMMED.slot()] +=
          share * own * (full < 1 ? full * eighth * eighth : 17 * full - 16);
    }
  }

  /**
   * What a track more in a pool costs, once it has this much more load and the other pool that
   * much.
   */
  float slope(Rates rates, int cell, int axis, float more, float otherMore) {
    double own = load(cell, axis) + more;
    double other = load(cell, 1 - axis) + otherMore;
    return (float)
        (slope(rates, cell, axis, own + LEANING * other)
            + LEANING * slope(rates, cell, 1 - axis, other + LEANING * own));
  }

  private double slope(Rates rates, int cell, int axis, double load) {
    double perTrack = 1 / reach(cell, axis);
    double eighth = eighth(load * perTrack);
    return tracks[2 * cell + axis]
        * perTrack
        * eighth
        * (9 * rates.poolBusy + 17 * rates.poolJammed * eighth);
  }

  private double reach(int cell, int axis) {
    return tracks[2 * cell + axis] + LEANING * tracks[2 * cell + 1 - axis];
  }

  private static double eighth(double full) {
    double square = full < 1 ? full * full : 1;
    return square * square * square * square;
  }
}
