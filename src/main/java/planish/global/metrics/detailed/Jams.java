package planish.global.metrics.detailed;

/**
 * The shortages of a single layer, and of two layers that cross. The router spends its first three
 * passes on the layers that the guides name, and steps round trouble on the layer next to it. Where
 * that one is full too, it lays wires over each other, and later passes are slow to part them.
 *
 * <p>A node's <i>fill</i> is its load over its {@link #usable} tracks. Beyond a fill of 1 the
 * amounts go on in a straight line, so that one blocked place cannot swamp the rest. The constants
 * were chosen on the routings of the fit.
 */
final class Jams {
  /** The g-cells around are worth this many tracks. */
  private static final float SPARE_TRACKS = 8;

  private static final float USABLE = 0.7f;

  private Jams() {}

  static float usable(float clearTracks) {
    return USABLE * (clearTracks + SPARE_TRACKS);
  }

  /** For each track of a layer with this fill. */
  static double alone(double fill) {
    return fill < 1 ? fill * fill * fifth(fill) : 7 * fill - 6;
  }

  static double aloneSlope(double fill) {
    return fill < 1 ? 7 * fill * fifth(fill) : 7;
  }

  /** For each track of the lower of two layers, from the product of their fills. */
  static double crossed(double product) {
    return product < 1 ? product * fifth(product) : 6 * product - 5;
  }

  static double crossedSlope(double product) {
    return product < 1 ? 6 * fifth(product) : 6;
  }

  private static double fifth(double x) {
    double square = x * x;
    return square * square * x;
  }
}
