package planish.pipeline;

import java.util.Arrays;
import java.util.Map;
import planish.cost.Term;
import planish.cost.Weights;
import planish.format.RoutedDesign;
import planish.layers.FirstLayers;
import planish.layers.Projection;
import planish.metrics.Directives;
import planish.metrics.Score;
import planish.model.Design;
import planish.model.RouteTree;
import planish.model.Solution;
import planish.parallel.Workers;
import planish.search.Batches;
import planish.search.LayerDp;
import planish.search.Workspace;

/**
 * Where a refinement starts.
 *
 * @param before what the result is compared with: the input, or for a 2D input its first layers
 * @param baseline what the limits count from: {@code before}, unless directives had to be met
 * @param first what the stages get: the baseline without loops, stubs and repeats
 */
record Start(Scored before, Scored baseline, Scored first) {
  /** A solution and its score. */
  record Scored(Solution solution, Score score) {
    static Scored of(Design design, Solution solution, Workers workers) {
      return new Scored(solution, Score.of(design, solution, workers));
    }
  }

  /** How many broken nets a refusal names. */
  static final int NETS_LISTED = 10;

  /** Passes of the layer DP that bring freshly dealt layers near what a router would give. */
  private static final int MENDING_PASSES = 3;

  static Start of(RoutedDesign input, boolean flat, Workers workers) {
    Design design = input.design();
    Solution given = flat ? Projection.of(design, input.solution()) : input.solution();
    Scored before = Scored.of(design, given, workers);
    BrokenSolutionException.check(input, given, before.score(), NETS_LISTED);
    if (flat) {
      Scored dealt = mended(design, given, FirstLayers.ofProjection(design, given), workers);
      return new Start(dealt, dealt, dealt);
    }
    Scored first = cleaned(design, before, workers);
    if (Directives.wiresOutside(design, first.solution()) == 0) {
      return new Start(before, before, first);
    }
    Solution dealt = FirstLayers.meetingDirectives(design, first.solution());
    Scored obeying = mended(design, first.solution(), dealt, workers);
    return new Start(before, obeying, obeying);
  }

  private static Scored cleaned(Design design, Scored given, Workers workers) {
    Solution solution = given.solution();
    int[][] pruned = new int[solution.nets()][];
    Workers.Local<RouteTree> trees = workers.local(() -> new RouteTree(design));
    workers.forEach(
        pruned.length,
        512,
        (worker, net) -> {
          int[] route = solution.route(net);
          boolean stays = !Workspace.isMovable(design, solution, given.score().states()[net], net);
          pruned[net] = stays ? route : trees.get(worker).of(net, route).pruned();
        });
    Solution clean = solution.copy();
    boolean changed = false;
    for (int net = 0; net < pruned.length; net++) {
      if (pruned[net] != solution.route(net)) {
        clean.setRoute(net, pruned[net]);
        changed = true;
      }
    }
    return changed ? Scored.of(design, clean, workers) : given;
  }

  /** Takes the needless vias out of the nets that were dealt new layers. */
  private static Scored mended(Design design, Solution old, Solution dealt, Workers workers) {
    double[] noLimits = new double[dealt.nets()];
    Arrays.fill(noLimits, Double.POSITIVE_INFINITY);
    Score score = Score.of(design, dealt, workers);
    Workspace work =
        new Workspace(
            new Workspace.Setup(design, workers, Map.of(), noLimits, 0, line -> {}), dealt, score);
    work.begin(Weights.of(Map.of(Term.VIA, 1.0)), score);
    int[] nets =
        Arrays.stream(work.movableNets())
            .filter(net -> dealt.route(net) != old.route(net))
            .toArray();
    Workers.Local<LayerDp> layers = workers.local(() -> new LayerDp(work, null));
    for (int pass = 0; pass < MENDING_PASSES; pass++) {
      Batches.improve(work, nets, layers::get);
    }
    return Scored.of(design, work.solution(), workers);
  }
}
