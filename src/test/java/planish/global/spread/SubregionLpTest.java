package planish.global.spread;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import planish.global.cost.Term;
import planish.global.files.RoutedDesign;
import planish.global.metrics.Figure;
import planish.global.metrics.Score;
import planish.global.model.Grid;
import planish.global.model.RouteTree;
import planish.global.model.Solution;
import planish.global.work.Workspace;
import planish.testing.Bench;
import planish.testing.Generator;
import planish.testing.Sketch;

class SubregionLpTest {
  private static final Map<Term, Double> WEIGHTS =
      Map.of(Term.PENALTY, 1.0, Term.WIRE, 0.5, Term.VIA, 0.5);

  @TempDir Path folder;

  @Test
  void theMilpMatchesBruteForceOverTheSameCandidates() {
    int gains = 0;
    for (int seed = 0; seed < 80; seed++) {
      Tiny tiny = tiny(seed);
      Workspace work = tiny.work();
      InnerEdges edges = tiny.edges();
      List<Piece> pieces = tiny.pieces();
      Score before = Bench.score(work);
      double least = least(work, pieces, new int[pieces.size()], 0, before);
      assertEquals(
          least,
          cost(work, pieces, RouteChoice.whole(edges, pieces, 10_000), before),
          0.1,
          "seed " + seed);
      gains += least < cost(work, pieces, new int[pieces.size()], before) - 1 ? 1 : 0;
    }
    assertTrue(gains > 10, "gains " + gains);
  }

  @Test
  void aRoundedAnswerIsKeptOnlyIfItBeatsThePresentRoutes() {
    int gains = 0;
    for (int seed = 0; seed < 80; seed++) {
      Tiny tiny = tiny(seed);
      Workspace work = tiny.work();
      InnerEdges edges = tiny.edges();
      List<Piece> pieces = tiny.pieces();
      // Shares that no LP would give, so that most draws are bad.
      double[][] shares =
          pieces.stream().map(piece -> new double[piece.routes().size()]).toArray(double[][]::new);
      Arrays.stream(shares).forEach(row -> Arrays.fill(row, 1.0 / row.length));
      Score before = Bench.score(work);
      double present = cost(work, pieces, new int[pieces.size()], before);
      double drawn =
          cost(
              work,
              pieces,
              new Rounding(edges, pieces).draw(shares, new SplittableRandom(seed)),
              before);
      assertTrue(drawn <= present + 0.1, "seed " + seed);
      gains += drawn < present - 1 ? 1 : 0;
    }
    assertTrue(gains > 10, "gains " + gains);
  }

  @Test
  void aNetThatLeavesAndReturnsIsTwoPiecesWithPseudoTerminals() {
    Sketch sketch = new Sketch(5, 3, 2, 2).net("u", 0, 0, 0, 0, 2, 0);
    sketch.path(0, 0, 0, 4, 0, 0, 4, 0, 1, 4, 2, 1, 4, 2, 0, 0, 2, 0);
    Grid grid = sketch.design().grid();
    Subregion box = new Subregion(0, 0, 3, 3);
    List<Piece> pieces =
        Piece.cut(grid, box, 0, new RouteTree(sketch.design()).of(0, sketch.solution().route(0)));
    assertEquals(2, pieces.size());
    assertEquals(box.inner(grid).node(2, 0, 0), pieces.get(0).terminals()[1]);
    assertEquals(box.inner(grid).node(2, 2, 0), pieces.get(1).terminals()[0]);
  }

  @Test
  void subregionsStartAtTheFullestEdgeAndNeverOverlap() {
    Sketch sketch = new Sketch(12, 12, 2, 2);
    sketch.net("a", 0, 1, 0, 11, 1, 0).path(0, 1, 0, 11, 1, 0);
    sketch
        .net("b", 8, 8, 0, 9, 8, 0)
        .path(8, 8, 0, 9, 8, 0)
        .net("c", 8, 8, 0, 9, 8, 0)
        .path(8, 8, 0, 9, 8, 0);
    List<Subregion> boxes = Subregion.ranked(Bench.of(sketch, WEIGHTS), 4, 1);
    assertEquals(new Subregion(7, 7, 4, 4), boxes.get(0));
    assertEquals(List.of(8, 4, 0), boxes.stream().skip(1).map(Subregion::left).toList());
  }

  @Test
  void lowersThePenaltyAndTheDualsLowerItFurtherOnTheWhole() {
    double[] cost = new double[2];
    for (int run = 0; run < 12; run++) {
      int duals = run % 2;
      RoutedDesign input =
          new Generator(run / 2, 12, 12, new int[] {6, 6, 4, 4}, 420, 1, false).make().read(folder);
      Workspace work = Bench.of(input.design(), input.solution(), WEIGHTS);
      Score before = Bench.score(work);
      new SubregionLp(12, 1, 6, 60, duals == 1, 200, false, false).run(work);
      Score after = Bench.score(work);
      assertTrue(after.get(Figure.PENALTY) < 0.8 * before.get(Figure.PENALTY));
      assertTrue(after.get(Figure.TOTAL_OVERFLOW) <= before.get(Figure.TOTAL_OVERFLOW));
      assertEquals(0, after.get(Figure.BROKEN_NETS) + after.get(Figure.NETS_WITH_LOOPS));
      cost[duals] += after.get(Figure.PENALTY) + 0.5 * after.get(Figure.WIRELENGTH);
    }
    assertTrue(cost[1] < cost[0], cost[1] + " with duals, " + cost[0] + " without");
  }

  @Test
  void aSolverThatThrowsCostsOnlyItsOwnSubregion() {
    RoutedDesign input =
        new Generator(1, 12, 12, new int[] {6, 6, 4, 4}, 420, 1, false).make().read(folder);
    Workspace work = Bench.of(input.design(), input.solution(), WEIGHTS);
    Score before = Bench.score(work);
    SubregionLp stage = new SubregionLp(4, 1, 4, 60, true, 50, true, true);
    AtomicInteger calls = new AtomicInteger();
    stage.run(
        work,
        (edges, pieces, random) -> {
          if (calls.getAndIncrement() == 0) {
            throw new IllegalStateException("the solver gave up");
          }
          return new SubregionSolver(stage, edges, pieces).solve(random);
        });
    assertEquals(1, work.journal().findings().get("subregions_failed"));
    assertTrue(Bench.score(work).get(Figure.PENALTY) < before.get(Figure.PENALTY));
    assertEquals(0, Bench.score(work).get(Figure.BROKEN_NETS));
  }

  /** A design that is one subregion, small enough for brute force. */
  private record Tiny(Workspace work, InnerEdges edges, List<Piece> pieces) {}

  private Tiny tiny(int seed) {
    RoutedDesign input =
        new Generator(seed, 3, 3, new int[] {1 + seed % 3, 2, 5, 5}, 14, 1, false)
            .make()
            .read(folder);
    Workspace work = Bench.of(input.design(), input.solution(), WEIGHTS);
    InnerEdges edges = new InnerEdges(work, new Subregion(0, 0, 3, 3));
    return new Tiny(work, edges, withRandomCandidates(work, edges, new Random(seed)));
  }

  private static List<Piece> withRandomCandidates(Workspace work, InnerEdges edges, Random random) {
    List<Piece> pieces = new ArrayList<>();
    Candidates candidates = new Candidates(edges.grid);
    for (int net : work.movable().all()) {
      RouteTree tree = new RouteTree(work.design()).of(net, work.solution().route(net));
      for (Piece piece : Piece.cut(edges.grid, new Subregion(0, 0, 3, 3), net, tree)) {
        for (int i = 0; i < 2; i++) {
          double[] weights = random.doubles(Grid.link(edges.grid.nodes(), 0)).toArray();
          piece.offer(
              candidates.inSpace(
                  piece.terminals(),
                  link ->
                      Grid.isVia(link) || edges.admits(net, link)
                          ? weights[link]
                          : Double.POSITIVE_INFINITY));
        }
        pieces.add(piece);
      }
    }
    return pieces.subList(0, Math.min(6, pieces.size()));
  }

  private static double least(
      Workspace work, List<Piece> pieces, int[] chosen, int next, Score before) {
    if (next == chosen.length) {
      return cost(work, pieces, chosen, before);
    }
    double least = Double.POSITIVE_INFINITY;
    for (chosen[next] = 0; chosen[next] < pieces.get(next).routes().size(); chosen[next]++) {
      least = Math.min(least, least(work, pieces, chosen, next + 1, before));
    }
    return least;
  }

  /** Scored from scratch. The subregion is the whole grid, so a piece is a whole net. */
  private static double cost(Workspace work, List<Piece> pieces, int[] chosen, Score before) {
    Solution trial = work.solution().copy();
    for (int p = 0; p < chosen.length; p++) {
      trial.setRoute(pieces.get(p).net(), pieces.get(p).routes().get(chosen[p]));
    }
    Score score = Bench.score(work.design(), trial);
    boolean worse =
        score.get(Figure.TOTAL_OVERFLOW) > before.get(Figure.TOTAL_OVERFLOW)
            || score.get(Figure.MAX_OVERFLOW) > before.get(Figure.MAX_OVERFLOW);
    return worse
        ? Double.POSITIVE_INFINITY
        : score.get(Figure.PENALTY) + 0.5 * score.get(Figure.WIRELENGTH);
  }
}
