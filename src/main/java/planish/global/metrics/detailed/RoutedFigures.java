package planish.global.metrics.detailed;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import planish.global.metrics.Figure;
import planish.global.metrics.Figures;
import planish.global.model.Design;
import planish.global.model.EarlierRun;

/** The {@code routed_} figures: what an earlier detailed routing really had. */
public final class RoutedFigures {
  private RoutedFigures() {}

  public static Figures of(Design design) {
    Map<Figure, Double> figures = new EnumMap<>(Figure.class);
    EarlierRun.Wiring wiring = design.facts().earlier().wiring();
    if (wiring != null) {
      figures.put(
          Figure.ROUTED_WIRE,
          Arrays.stream(wiring.wire()).sum() / design.geometry().unitsPerMicron());
      figures.put(Figure.ROUTED_VIAS, (double) Arrays.stream(wiring.vias()).sum());
    }
    List<EarlierRun.Violation> violations = design.facts().earlier().violations();
    if (violations != null) {
      figures.put(Figure.ROUTED_VIOLATIONS, (double) violations.size());
    }
    return new Figures(figures);
  }
}
