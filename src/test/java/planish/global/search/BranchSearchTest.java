package planish.global.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import planish.global.cost.Lane;
import planish.global.cost.Term;
import planish.global.files.RoutedDesign;
import planish.global.metrics.Figure;
import planish.global.model.Grid;
import planish.global.model.Sides;
import planish.global.work.Batches;
import planish.global.work.CostChanges;
import planish.global.work.NetView;
import planish.global.work.Workspace;
import planish.testing.Bench;
import planish.testing.Generator;
import planish.testing.Sketch;

class BranchSearchTest {
  private static final BranchSearch.Pass EXACT =
      new BranchSearch.Pass(new BranchSearch.Reach(20, 1000, 0), 0, false);

  @TempDir Path folder;

  @Test
  void findsTheSameCostAsBellmanFordForTwoPinNets() {
    int compared = 0;
    for (int seed = 0; seed < 80; seed++) {
      RoutedDesign input = Generator.tiny(seed).make().read(folder);
      Workspace work =
          Bench.of(
              input.design(),
              input.solution(),
              Map.of(Term.WIRE, 1.0, Term.VIA, 1.7, Term.PENALTY, 0.02, Term.CONFLICT, 2.0));
      BranchSearch search = new BranchSearch(work, new CostChanges(work, 0)).set(EXACT);
      for (int net : work.movable().all()) {
        if (work.design().nets().pinCount(net) == 2) {
          NetView view = work.view(0, net);
          double found =
              Arrays.stream(search.propose(view))
                  .mapToDouble(link -> price(work, view, link))
                  .sum();
          assertEquals(shortest(work, view), found, 0.01, "seed " + seed + " net " + net);
          compared++;
        }
      }
    }
    assertTrue(compared > 200, "compared " + compared);
  }

  /** If the search misjudged delay, some of its moves would lose by the exact count. */
  @Test
  void everyMoveThatItProposesForDelayIsAGain() {
    int moves = 0;
    for (int seed = 0; seed < 25; seed++) {
      RoutedDesign input =
          new Generator(seed, 14, 14, new int[] {4, 4, 3, 3, 2, 2}, 120, 1, false)
              .make()
              .read(folder);
      Workspace work =
          Bench.of(
              input.design(),
              input.solution(),
              Map.of(Term.WIRE, 0.1, Term.VIA, 0.1, Term.DELAY, 50.0));
      BranchSearch search = new BranchSearch(work, new CostChanges(work, 0)).set(EXACT);
      for (int net : work.movable().all()) {
        NetView view = work.view(0, net);
        int[] links = search.propose(view);
        if (links != view.route()) {
          assertTrue(work.commits().tryMove(view.moveTo(links)), "seed " + seed + " net " + net);
          moves++;
        }
      }
    }
    assertTrue(moves > 300, "moves " + moves);
  }

  @Test
  void joinsAPinToTheNearestPartOfTheTree() {
    // The third pin hangs on a wire of its own beside the trunk.
    Sketch sketch =
        new Sketch(6, 2, 2, 2)
            .net("a", 0, 0, 0, 5, 0, 0, 4, 1, 0)
            .path(0, 0, 0, 5, 0, 0)
            .path(0, 0, 0, 0, 0, 1, 0, 1, 1, 0, 1, 0, 4, 1, 0);
    Workspace work = Bench.of(sketch, Map.of(Term.WIRE, 1.0, Term.VIA, 1.0));
    BranchSearch search = new BranchSearch(work, new CostChanges(work, 0)).set(EXACT);
    Batches.improve(work, work.movable().all(), worker -> search);
    assertEquals(6, Bench.score(work).get(Figure.WIRE));
    assertEquals(2, Bench.score(work).get(Figure.VIAS));
  }

  @Test
  void keepsADetourRatherThanCrossAFullEdge() {
    Sketch sketch =
        new Sketch(2, 2, 1, 1)
            .net("there", 0, 0, 0, 1, 0, 0)
            .path(0, 0, 0, 1, 0, 0)
            .net("round", 0, 0, 0, 1, 0, 0)
            .path(0, 0, 0, 0, 0, 1, 0, 1, 1, 0, 1, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1, 0, 0);
    Workspace work = Bench.of(sketch, Map.of(Term.WIRE, 1.0, Term.VIA, 1.0));
    NetView view = work.view(0, 1);
    assertSame(
        view.route(), new BranchSearch(work, new CostChanges(work, 0)).set(EXACT).propose(view));
  }

  private static double price(Workspace work, NetView view, int link) {
    if (Grid.isVia(link)) {
      return work.tariff().via();
    }
    Grid grid = work.design().grid();
    Lane lane = work.occupancy().findLane(grid.layer(Grid.start(link)), Grid.axis(link));
    return lane == null
        ? Double.POSITIVE_INFINITY
        : view.pricer().wire(lane, grid.cell(Grid.start(link)));
  }

  private static double shortest(Workspace work, NetView view) {
    Grid grid = work.design().grid();
    int driver = work.design().driver(view.net());
    double[] distance = new double[grid.nodes()];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    distance[work.design().nets().pinNode(driver)] = 0;
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int node = 0; node < grid.nodes(); node++) {
        for (int side = 0; side < Sides.COUNT; side++) {
          int along = grid.coordinate(node, Sides.axis(side)) + (Sides.isForward(side) ? 1 : -1);
          if (along >= 0 && along < grid.size(Sides.axis(side))) {
            double further = distance[node] + price(work, view, grid.linkAt(node, side));
            if (further < distance[grid.neighbour(node, side)]) {
              distance[grid.neighbour(node, side)] = further;
              changed = true;
            }
          }
        }
      }
    }
    return distance[work.design().nets().pinNode(driver + 1)];
  }
}
