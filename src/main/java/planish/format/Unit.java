package planish.format;

import java.util.Map;

/** The unit of a column, and the others that a header may name in its place. */
public enum Unit {
  /** A plain number, or words. */
  NONE(""),
  OHM("ohm or kohm"),
  FEMTOFARAD("fF or pF");

  private static final Map<String, Double> OHMS =
      Map.of("ohm", 1.0, "ohms", 1.0, "ω", 1.0, "kohm", 1e3, "kohms", 1e3, "kω", 1e3);
  private static final Map<String, Double> FEMTOFARADS =
      Map.of("af", 1e-3, "ff", 1.0, "pf", 1e3, "nf", 1e6, "f", 1e15);

  private final String choices;

  Unit(String choices) {
    this.choices = choices;
  }

  /** How many of this unit one of that name, in lower case, is; NaN if it is none of its kind. */
  double in(String name) {
    return switch (this) {
      case NONE -> Double.NaN;
      case OHM -> OHMS.getOrDefault(name, Double.NaN);
      case FEMTOFARAD -> FEMTOFARADS.getOrDefault(name, Double.NaN);
    };
  }

  String remedy(String column) {
    return "Call it "
        + column
        + (this == NONE ? "." : ", with " + choices + " in brackets if you like.");
  }
}
