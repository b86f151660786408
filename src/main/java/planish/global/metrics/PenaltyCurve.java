package planish.global.metrics;

import java.util.Locale;

/**
 * A convex, piecewise-linear penalty on an edge's congestion ratio: the largest of some straight
 * lines. (Shi, Davoodi and Linderoth, improving the distribution of congestion.)
 */
public record PenaltyCurve(double[] slopes, double[] intercepts) {
  /** The paper's curve, by which the figure {@code penalty} is always counted. */
  public static final PenaltyCurve PAPER =
      new PenaltyCurve(new double[] {0, 10, 1000}, new double[] {0, -5, -698});

  /** Slopes that differ by less than this share are one line, typed with rounded points. */
  private static final double ROUNDING = 1e-9;

  /**
   * The curve through these (ratio, penalty) points. Its first and last pieces run on.
   *
   * @throws IllegalArgumentException naming the point at fault, unless the ratios rise and the
   *     curve is convex and never falls
   */
  public static PenaltyCurve through(double[][] points) {
    if (points.length < 2) {
      throw new IllegalArgumentException("a penalty curve needs at least two points");
    }
    double[] slopes = new double[points.length - 1];
    double[] intercepts = new double[slopes.length];
    for (int i = 0; i < slopes.length; i++) {
      if (!(points[i + 1][0] > points[i][0])) {
        throw fault(points, i + 1, "its ratio must be above that of the point before");
      }
      slopes[i] = (points[i + 1][1] - points[i][1]) / (points[i + 1][0] - points[i][0]);
      intercepts[i] = points[i][1] - slopes[i] * points[i][0];
      if (i > 0 && slopes[i] < slopes[i - 1] * (1 - ROUNDING)) {
        throw fault(
            points,
            i,
            String.format(
                Locale.ROOT,
                "the slope falls there from %.6g to %.6g, so the curve is not convex",
                slopes[i - 1],
                slopes[i]));
      }
      if (slopes[i] < 0) {
        throw fault(points, i + 1, "the penalty falls, which would reward detours");
      }
    }
    return new PenaltyCurve(slopes, intercepts);
  }

  private static IllegalArgumentException fault(double[][] points, int i, String why) {
    return new IllegalArgumentException(
        "point " + (i + 1) + " [" + points[i][0] + ", " + points[i][1] + "]: " + why);
  }

  public double at(double ratio) {
    double penalty = slopes[0] * ratio + intercepts[0];
    for (int i = 1; i < slopes.length; i++) {
      double line = slopes[i] * ratio + intercepts[i];
      penalty = line > penalty ? line : penalty;
    }
    return penalty;
  }
}
