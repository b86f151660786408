package planish.wires.pipeline;

import java.util.Locale;

/** What polishing lowers. A recipe gives each a weight and a limit. */
public enum Amount {
  CAPACITANCE,
  WIRE,
  VIAS;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
