package planish.global.report;

import com.google.gson.JsonObject;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import planish.format.Shown;
import planish.global.metrics.Figure;
import planish.global.metrics.Figures;
import planish.global.metrics.detailed.Outlook;
import planish.global.model.Design;
import planish.global.pipeline.Recipe;
import planish.global.pipeline.Result;

/**
 * The verdict: whether a design will route, why, and what to do next.
 *
 * <p>The steps only lead forward: to routable, with the reserve if there is one, and then to the
 * real wires.
 */
public final class Prognosis {
  private static final String FINISH =
      "run detailed_route -droute_end_iter 0, and then finish_routes (on files: planish polish ROUTED.def --recipe finish). That mends the violations that are left, and names the cause of any that it cannot.";

  private final Design design;
  private final Figures figures;
  private final Outlook outlook;
  private final @Nullable Obstacle obstacle;
  private final boolean madeRoutable;

  private Prognosis(
      Design design, Figures figures, @Nullable Obstacle obstacle, boolean madeRoutable) {
    this.design = design;
    this.figures = figures;
    this.obstacle = obstacle;
    this.madeRoutable = madeRoutable;
    outlook = Outlook.of(figures);
  }

  /** Of a solution that was only scored. Empty unless on a DEF. */
  public static Optional<Prognosis> of(Design design, Figures figures) {
    return design.terrain().isKnown()
        ? Optional.of(new Prognosis(design, figures, null, false))
        : Optional.empty();
  }

  /** Empty unless on a DEF. */
  public static Optional<Prognosis> of(Result result) {
    if (!result.design().terrain().isKnown()) {
      return Optional.empty();
    }
    Recipe recipe = result.recipe();
    Optional<Obstacle> worst =
        Objects.requireNonNull(result.after().tracks()).hotspots().stream()
            .findFirst()
            .flatMap(spot -> Obstacle.at(spot, result));
    return Optional.of(
        new Prognosis(
            result.design(),
            result.after().figures(),
            worst.orElse(null),
            recipe != null && recipe.aimsAtLastingViolations()));
  }

  public Outlook outlook() {
    return outlook;
  }

  public String verdict() {
    return "Verdict: "
        + outlook.key()
        + ". "
        + switch (outlook) {
          case EASY -> "The detailed router should be clean by pass 5.";
          case SLOW -> "The detailed router should end clean, but only after many passes.";
          case UNLIKELY -> "The detailed router will probably still have violations after pass 20.";
        };
  }

  public String reason() {
    String unseen =
        broken() == 0 ? "" : " Broken nets are left out of this: " + Shown.number(broken()) + ".";
    if (outlook == Outlook.EASY) {
      return "No place is crowded enough to hold it up." + unseen;
    }
    return "In the worst place about "
        + Shown.roughly(figures.get(Figure.WORST_LASTING), 2)
        + " of the violations should outlast pass 3"
        + (obstacle == null ? "." : ", mostly because of " + obstacle.name() + ".")
        + unseen;
  }

  private double broken() {
    return figures.get(Figure.BROKEN_NETS) + figures.get(Figure.OPEN_HUGE_NETS);
  }

  public String nextStep() {
    if (broken() > 0) {
      return "Give the broken nets routes, since the detailed router needs guides for all: refine with --broken route or, if that leaves some, run the global router again.";
    } else if (outlook == Outlook.EASY) {
      return madeRoutable
          ? "Run the detailed router on the refined guides."
          : "If you have not yet, refine with --recipe routable, so that the detailed router finishes sooner.";
    } else if (design.facts().reserve().isUnspent()) {
      return "Refine with --recipe routable --spend-reserve, which lets wires use the tracks that the layer adjustments hold back. Whatever the verdict is then, "
          + FINISH;
    }
    return (madeRoutable
            ? "On the refined guides, "
            : "If you have not yet, refine with --recipe routable. Then ")
        + FINISH;
  }

  JsonObject json() {
    JsonObject json = new JsonObject();
    json.addProperty("outlook", outlook.key());
    json.addProperty("reason", reason());
    json.addProperty("next_step", nextStep());
    return json;
  }
}
