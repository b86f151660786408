package planish.global.metrics.detailed;

import java.util.Locale;
import planish.global.metrics.Figure;
import planish.global.metrics.Figures;

/** How the detailed router is expected to end. */
public enum Outlook {
  /** Clean by pass 5. */
  EASY,
  /** Clean by pass 20. */
  SLOW,
  /** Still dirty then. */
  UNLIKELY;

  /** Goes by the worst place, since one is enough to hold the router up. */
  public static Outlook of(Figures figures) {
    double worst = figures.get(Figure.WORST_LASTING);
    return worst >= Rates.fact("verdict.unlikely")
        ? UNLIKELY
        : worst >= Rates.fact("verdict.slow") ? SLOW : EASY;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
