package planish.model;

import java.util.List;

/**
 * The LEF's antenna rules, and the gates that they protect.
 *
 * <p>While a layer is etched, a gate is joined to that layer's wire through the layers below it
 * only. A rule bounds the area of that wire over the area of the gates joined to it, and allows
 * more where diffusion is joined too.
 *
 * @param rules by layer
 * @param gates by {@link Netlist#fileId} and pin, the area of its gates in µm²
 * @param diffusion the same for diffusion
 */
public record Antennas(List<List<Rule>> rules, float[][] gates, float[][] diffusion) {
  public static final Antennas NONE = new Antennas(List.of(), new float[0][], new float[0][]);

  /**
   * One rule of one layer.
   *
   * @param perMicron the area that it counts for a micron of wire, in µm²: the top or the sides
   * @param cumulative whether the ratios of the layers below add to this one's
   * @param points diffusion area and largest ratio in turn, joined by straight lines
   */
  public record Rule(double perMicron, boolean cumulative, double[] points) {
    /** The largest ratio with this much diffusion. The last line runs on. */
    public double limit(double area) {
      int at = 0;
      while (at + 4 < points.length && area >= points[at + 2]) {
        at += 2;
      }
      if (points.length == 2 || points[at + 2] <= points[at]) {
        return points[points.length == 2 ? 1 : at + 3];
      }
      return points[at + 1]
          + Math.max(0, area - points[at])
              * (points[at + 3] - points[at + 1])
              / (points[at + 2] - points[at]);
    }
  }

  public boolean hasRules() {
    return rules.stream().anyMatch(ofLayer -> !ofLayer.isEmpty());
  }
}
