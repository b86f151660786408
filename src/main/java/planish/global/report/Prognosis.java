package planish.global.report;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import planish.format.Shown;
import planish.global.metrics.Figure;
import planish.global.metrics.Figures;
import planish.global.metrics.detailed.Outlook;
import planish.global.model.Design;
import planish.global.pipeline.Recipe;
import planish.global.pipeline.Result;
import planish.global.tracks.Hotspot;

/** Says whether a design will route, why, and what to do next. */
final class Prognosis {
  private final Design design;
  private final Figures figures;
  private final Outlook outlook;
  private final List<Hotspot> hotspots;
  private final boolean madeRoutable;

  /**
   * The design must have a known {@link Terrain}.
   *
   * @param madeRoutable whether the solution was refined for the detailed router
   */
  Prognosis(Design design, Figures figures, List<Hotspot> hotspots, boolean madeRoutable) {
    this.design = design;
    this.figures = figures;
    this.hotspots = hotspots;
    this.madeRoutable = madeRoutable;
    outlook = Outlook.of(figures);
  }

  /** Empty unless on a DEF. */
  static Optional<Prognosis> of(Result result) {
    if (!result.design().terrain().isKnown()) {
      return Optional.empty();
    }
    Recipe recipe = result.recipe();
    return Optional.of(
        new Prognosis(
            result.design(),
            result.after().figures(),
            Objects.requireNonNull(result.after().tracks()).hotspots(),
            recipe != null && recipe.aimsAtLastingViolations()));
  }

  Outlook outlook() {
    return outlook;
  }

  String verdict() {
    return "Verdict: "
        + outlook.key()
        + ". "
        + switch (outlook) {
          case EASY -> "The detailed router should be clean by pass 5.";
          case SLOW -> "The detailed router should end clean, but only after many passes.";
          case UNLIKELY -> "The detailed router will probably still have violations after pass 20.";
        };
  }

  String reason() {
    if (outlook == Outlook.EASY) {
      return "No place is crowded enough to hold it up.";
    }
    String count = Shown.number(Math.max(1, Math.rint(figures.get(Figure.WORST_LASTING))));
    return "In the worst place about "
        + count
        + " of the violations should outlast pass 3"
        + (hotspots.isEmpty()
            ? "."
            : ", mostly because of " + hotspots.get(0).cause().label() + ".");
  }

  String nextStep() {
    if (outlook == Outlook.EASY) {
      return madeRoutable
          ? "Run the detailed router on the refined guides."
          : "If you have not yet, refine with --recipe routable, so that the detailed router finishes sooner.";
    } else if (!madeRoutable) {
      return "If you have not yet, refine with --recipe routable.";
    } else if (design.facts().reserve().isUnspent()) {
      return "Refine with --spend-reserve, which lets wires use the tracks that the layer adjustments hold back.";
    }
    String place =
        hotspots.isEmpty()
            ? "where hotspots.csv points"
            : "from " + Summary.box(design, hotspots.get(0));
    return "Place the cells more loosely " + place + ", or allow another layer.";
  }

  JsonObject json() {
    JsonObject json = new JsonObject();
    json.addProperty("outlook", outlook.key());
    json.addProperty("reason", reason());
    json.addProperty("next_step", nextStep());
    return json;
  }
}
