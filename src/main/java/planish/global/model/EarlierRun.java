package planish.global.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has of a detailed routing of this design.
 *
 * @param violations null if no report was given
 * @param wiring null if no routed DEF was given
 */
public record EarlierRun(@Nullable List<Violation> violations, @Nullable Wiring wiring) {
  public static final EarlierRun NONE = new EarlierRun(null, null);

  /** One marker of the router's report, at its middle in design coordinates. */
  public record Violation(int x, int y, int node) {}

  /**
   * The real wires and vias. Lengths go by layer, in design units.
   *
   * @param wrongWay the part of the wire that runs across its layer's tracks
   * @param offTrack the part that runs along them, but on none
   * @param vias by the layer below them
   * @param trackUse by node, the wire in sides of a usual g-cell
   */
  public record Wiring(
      double[] wire, double[] wrongWay, double[] offTrack, long[] vias, float[] trackUse) {}

  /** The violations by node; all 0 without a report. */
  public int[] violationsByNode(Grid grid) {
    int[] counts = new int[grid.nodes()];
    if (violations != null) {
      violations.forEach(violation -> counts[violation.node()]++);
    }
    return counts;
  }

  /** Whether a report was given, and holds no violations. */
  public boolean hasEmptyReport() {
    return violations != null && violations.isEmpty();
  }
}
