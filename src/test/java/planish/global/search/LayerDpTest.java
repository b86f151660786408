package planish.global.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import planish.global.cost.Term;
import planish.global.files.RoutedDesign;
import planish.global.layers.ViaAwareDp;
import planish.global.metrics.Figure;
import planish.global.metrics.Score;
import planish.global.model.EdgeUse;
import planish.global.model.Grid;
import planish.global.model.RouteTree;
import planish.global.model.Solution;
import planish.global.work.NetView;
import planish.global.work.Workspace;
import planish.testing.Assignments;
import planish.testing.Bench;
import planish.testing.Generator;
import planish.testing.Sketch;

class LayerDpTest {
  @TempDir Path folder;

  @Test
  void matchesBruteForceOnViasAndPenaltyScoredFromScratch() {
    Map<Term, Double> weights = Map.of(Term.VIA, 1.0, Term.PENALTY, 0.01);
    int compared =
        compare(weights, 1e-3, score -> score.get(Figure.VIAS) + 0.01 * score.get(Figure.PENALTY));
    assertTrue(compared > 200, "compared " + compared);
  }

  @Test
  void matchesBruteForceOnItsOwnPricesWithViaOverflow() {
    Map<Term, Double> weights =
        Map.of(Term.VIA, 1.0, Term.VIA_EDGE, 2.0, Term.VIA_AREA, 3.0, Term.CONFLICT, 1.0);
    int compared = 0;
    for (int seed = 0; seed < 60; seed++) {
      Workspace work = workspace(seed, weights);
      LayerDp dp = new LayerDp(work, null);
      for (int net : work.movable().all()) {
        if (isSmall(work, net)) {
          NetView view = work.view(0, net);
          double least =
              Assignments.of(work.design(), net, view.route()).stream()
                  .mapToDouble(route -> price(work, view, route))
                  .min()
                  .orElseThrow();
          assertEquals(least, price(work, view, dp.propose(view)), 1e-3, "seed " + seed);
          compared++;
        }
      }
    }
    assertTrue(compared > 200, "compared " + compared);
  }

  @Test
  void liftsALongSlowNetToTheFastLayerAndLeavesAShortOneLow() {
    Sketch sketch =
        new Sketch(41, 2, 4, 4, 4, 4, 4, 4)
            .net("long", 0, 0, 0, 40, 0, 0)
            .path(0, 0, 0, 40, 0, 0)
            .net("short", 0, 1, 0, 2, 1, 0)
            .path(0, 1, 0, 2, 1, 0);
    Workspace work = Bench.of(sketch, Map.of(Term.VIA, 1.0, Term.DELAY, 20.0));
    double before = Bench.score(work).delays()[0];
    new ViaAwareDp(3).run(work);
    assertTrue(Bench.score(work).delays()[0] < 0.5 * before);
    assertEquals(0, work.solution().vias(1));
  }

  /** The route's cost as the pricer states it. */
  private static double price(Workspace work, NetView view, int[] route) {
    Grid grid = work.design().grid();
    RouteTree tree = new RouteTree(work.design()).of(view.net(), route);
    double cost = 0;
    for (int v = 0; v < tree.size(); v++) {
      cost += view.pricer().node(grid.cell(tree.node(v)), grid.layer(tree.node(v)), tree.mask(v));
    }
    for (int link : route) {
      cost +=
          Grid.isVia(link)
              ? work.tariff().via()
              : view.pricer().wire(work.occupancy().laneOf(link), grid.cell(Grid.start(link)));
    }
    return cost;
  }

  private int compare(Map<Term, Double> weights, double tolerance, ToDoubleFunction<Score> cost) {
    int compared = 0;
    for (int seed = 0; seed < 60; seed++) {
      Workspace work = workspace(seed, weights);
      LayerDp dp = new LayerDp(work, null);
      for (int net : work.movable().all()) {
        if (isSmall(work, net)) {
          double least = Double.POSITIVE_INFINITY;
          for (int[] route : Assignments.of(work.design(), net, work.solution().route(net))) {
            Solution trial = with(work, net, route);
            if (addsNoOverflow(work, trial)) {
              least = Math.min(least, cost.applyAsDouble(Bench.score(work.design(), trial)));
            }
          }
          NetView view = work.view(0, net);
          Solution found = with(work, net, view.moveTo(dp.propose(view).clone()).route());
          assertEquals(
              least,
              cost.applyAsDouble(Bench.score(work.design(), found)),
              tolerance,
              "seed " + seed);
          compared++;
        }
      }
    }
    return compared;
  }

  private Workspace workspace(int seed, Map<Term, Double> weights) {
    RoutedDesign input =
        new Generator(seed, 3, 3, new int[] {2, 2, 3, 2, 2}, 14, 1, true).make().read(folder);
    return Bench.of(input.design(), input.solution(), weights);
  }

  private static boolean isSmall(Workspace work, int net) {
    return work.solution().wire(net) <= 4
        && Assignments.projectsToTree(work.design(), work.solution().route(net));
  }

  private static Solution with(Workspace work, int net, int[] route) {
    Solution trial = work.solution().copy();
    trial.setRoute(net, route);
    return trial;
  }

  private static boolean addsNoOverflow(Workspace work, Solution trial) {
    int[] before = EdgeUse.of(work.design(), work.solution()).use();
    int[] after = EdgeUse.of(work.design(), trial).use();
    for (int edge = 0; edge < after.length; edge++) {
      if (after[edge] > Math.max(before[edge], work.design().capacity()[edge])) {
        return false;
      }
    }
    return true;
  }
}
