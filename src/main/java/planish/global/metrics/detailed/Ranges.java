package planish.global.metrics.detailed;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import planish.global.metrics.Figure;
import planish.global.metrics.Figures;
import planish.global.model.Design;

/**
 * How far the real figures may lie from the expected ones. The ranges come from designs that were
 * left out of the fit, and hold only for designs like those.
 */
public final class Ranges {
  /** The least and the most that the real figure is likely to be. */
  public record Range(double low, double high) {}

  /** The figures that have a range, by their names in the table of rates. */
  private static final Map<Figure, String> NAMES =
      Map.of(
          Figure.EXPECTED_WIRE, "wire",
          Figure.EXPECTED_VIAS, "vias",
          Figure.EXPECTED_VIOLATIONS, "violations",
          Figure.EXPECTED_LASTING, "lasting",
          Figure.EXPECTED_CAPACITANCE, "capacitance");

  /** Counts vary by about this many, however few are expected. */
  private static final double FEW = 10;

  private Ranges() {}

  /** How many digits of an expected figure its range supports; 0 for a figure that is counted. */
  public static int digits(Figure figure) {
    return figure == Figure.EXPECTED_WIRE || figure == Figure.EXPECTED_VIAS
        ? 3
        : NAMES.containsKey(figure) ? 2 : 0;
  }

  /** Why a design is unlike those of the fit, if it is. */
  public static Optional<String> unseen(Design design, Figures figures) {
    double pins = design.nets().pins();
    if (pins < Rates.fact("seen.fewest_pins")) {
      return Optional.of("has fewer pins");
    } else if (figures.get(Figure.WIRE) / pins > Rates.fact("seen.most_wire_per_pin")) {
      return Optional.of("has more wire to a pin");
    } else if (figures.get(Figure.EXPECTED_LASTING) / pins
        > Rates.fact("seen.most_lasting_per_pin")) {
      return Optional.of("is more crowded");
    }
    return Optional.empty();
  }

  /** Empty for a design that is {@link #unseen}, and for capacitance that is only the LEF's. */
  public static Map<Figure, Range> of(Design design, Figures figures) {
    Map<Figure, Range> ranges = new EnumMap<>(Figure.class);
    if (unseen(design, figures).isEmpty()) {
      NAMES.forEach(
          (figure, name) -> {
            double few =
                figure == Figure.EXPECTED_VIOLATIONS || figure == Figure.EXPECTED_LASTING ? FEW : 0;
            double value = figures.get(figure) + few;
            double factor = Rates.fact("range." + name);
            ranges.put(figure, new Range(Math.max(0, value / factor - few), value * factor - few));
          });
    }
    if (!design.technology().extracted()) {
      ranges.remove(Figure.EXPECTED_CAPACITANCE);
    }
    return ranges;
  }
}
