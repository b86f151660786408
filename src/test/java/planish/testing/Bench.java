package planish.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import planish.global.cost.Term;
import planish.global.cost.Weights;
import planish.global.files.RoutedDesign;
import planish.global.metrics.Score;
import planish.global.model.Design;
import planish.global.model.RouteTree;
import planish.global.model.Solution;
import planish.global.work.Workspace;
import planish.parallel.Workers;

/** Sets up a workspace without limits, for tests of single moves and stages. */
public final class Bench {
  /** Runs everything on the caller's thread, so it needs no closing. */
  public static final Workers ONE_THREAD = new Workers(1);

  private Bench() {}

  /** A workspace on a solution, less its loops and stubs. */
  public static Workspace of(Design design, Solution solution, Map<Term, Double> weights) {
    Solution clean = solution.copy();
    RouteTree tree = new RouteTree(design);
    for (int net = 0; net < clean.nets(); net++) {
      if (tree.of(net, clean.route(net)).isWhole()) {
        clean.setRoute(net, tree.pruned());
      }
    }

    Score score = score(design, clean);

    Workspace work = new Workspace(Workspace.Setup.of(design, ONE_THREAD, Map.of()), clean, score);
    work.begin(Weights.of(weights), score);
    return work;
  }

  public static Workspace of(Sketch sketch, Map<Term, Double> weights) {
    return of(sketch.design(), sketch.solution(), weights);
  }

  /** A design and a solution, as if they had been read from files. */
  public static RoutedDesign routed(Design design, Solution solution) {
    int[] lines = new int[solution.nets()];
    return new RoutedDesign(
        design,
        solution,
        null,
        Path.of("design"),
        Path.of("routes"),
        lines,
        (same, any, guides) -> Map.of(),
        List.of());
  }

  public static Score score(Design design, Solution solution) {
    return Score.of(design, solution, ONE_THREAD);
  }

  public static Score score(Workspace work) {
    return score(work.design(), work.solution());
  }
}
