package planish.global.work;

import java.util.Arrays;
import planish.global.cost.Budget;
import planish.global.metrics.Figure;
import planish.global.metrics.Figures;
import planish.global.metrics.Score;

/**
 * Turns the limits on the slowest nets into a cap for each net.
 *
 * <p>A figure is the mean of the k slowest nets, the fastest of which has delay t. If the limit is
 * s times the figure, and no net passes s × max(its delay, t), the new k slowest are within it too.
 */
final class SlowNetCaps {
  private SlowNetCaps() {}

  /**
   * By net, the most delay that it may have in ps; infinity where it has none, or no limit bites.
   */
  static double[] of(double[] delays, Figures figures, Budget budget) {
    double[] sorted = Arrays.stream(delays).filter(Double::isFinite).sorted().toArray();
    double[] caps = new double[delays.length];
    Arrays.fill(caps, Double.POSITIVE_INFINITY);
    for (Figure figure : Score.OF_SLOWEST) {
      if (figures.get(figure) > 0) {
        double slack = budget.limit(figure) / figures.get(figure);
        double threshold = sorted[sorted.length - Score.slowestCounted(figure, sorted.length)];
        for (int net = 0; net < caps.length; net++) {
          double cap = slack * Math.max(delays[net], threshold);
          caps[net] = cap < caps[net] ? cap : caps[net];
        }
      }
    }
    return caps;
  }
}
