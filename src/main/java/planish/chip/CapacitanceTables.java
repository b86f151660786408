package planish.chip;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The capacitance of one side of a wire by the gap to its neighbour, for each layer and each pair
 * of layers below and above it. Layers count from 0.
 *
 * @param source where the values come from, in words for the user
 * @param sides by what lies around the wire
 * @param diagonals by the wire's layer and {@code above}, that to a parallel wire on a higher layer
 * @param notes what the user should know, as sentences
 */
public record CapacitanceTables(
    String source, Map<Context, Table> sides, Map<Context, Table> diagonals, List<String> notes) {
  /** For no layer. */
  public static final int OPEN = -1;

  /** A wire's layer, and the nearest layers with metal below and above it, or {@link #OPEN}. */
  public record Context(int layer, int below, int above) {}

  /**
   * Rows by rising gap, joined by lines; the first and the last hold beyond them.
   *
   * @param gaps in µm
   * @param coupling in fF per µm
   * @param fringe the same, to ground
   */
  public record Table(double[] gaps, double[] coupling, double[] fringe) {
    public double total(double gap) {
      return at(coupling, gap) + at(fringe, gap);
    }

    public double fringe(double gap) {
      return at(fringe, gap);
    }

    public double lastGap() {
      return gaps[gaps.length - 1];
    }

    private double at(double[] values, double gap) {
      int high = 0;
      while (high < gaps.length && gaps[high] < gap) {
        high++;
      }
      if (high == 0 || high == gaps.length) {
        return values[Math.max(0, high - 1)];
      }
      double share = (gap - gaps[high - 1]) / (gaps[high] - gaps[high - 1]);
      return values[high - 1] + share * (values[high] - values[high - 1]);
    }
  }

  public boolean covers(int layer) {
    return sides.containsKey(new Context(layer, OPEN, OPEN));
  }

  /** The table of a covered layer, or of the nearest context that it has. */
  public Table side(int layer, int below, int above) {
    Table table = sides.get(new Context(layer, below, above));
    table = table != null ? table : sides.get(new Context(layer, below, OPEN));
    return table != null
        ? table
        : Objects.requireNonNull(sides.get(new Context(layer, OPEN, OPEN)));
  }
}
