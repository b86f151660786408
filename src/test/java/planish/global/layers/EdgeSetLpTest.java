package planish.global.layers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.ortools.linearsolver.MPSolver;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import planish.global.cost.Term;
import planish.global.files.RoutedDesign;
import planish.global.metrics.Figure;
import planish.global.model.EdgeUse;
import planish.global.model.Grid;
import planish.global.search.Solvers;
import planish.global.work.Workspace;
import planish.testing.Bench;
import planish.testing.Generator;
import planish.testing.Sketch;

class EdgeSetLpTest {
  @TempDir Path folder;

  @Test
  void theFlowReachesTheOptimumOfThePapersLp() {
    int improved = 0;
    for (int seed = 0; seed < 300; seed++) {
      EdgeSetProblem problem = random(new Random(seed), 2 + seed % 25, 1);
      MPSolver lp = Solvers.linear();
      problem.formulate(lp, false);
      assertTrue(Solvers.solve(lp));
      int[] layers = problem.solve();
      assertEquals(lp.objective().value(), problem.cost(layers), 1e-6, "seed " + seed);
      assertArrayEquals(problem.use(problem.present()), problem.use(layers));
      improved += problem.cost(layers) < problem.cost(problem.present()) ? 1 : 0;
      lp.delete();
    }
    assertTrue(improved > 100);
  }

  @Test
  void mixedWidthsMatchBruteForce() {
    for (int seed = 0; seed < 120; seed++) {
      EdgeSetProblem problem = random(new Random(seed), 2 + seed % 5, 3);
      int[] layers = problem.solve();
      assertTrue(fits(problem, layers));
      assertEquals(least(problem, new int[layers.length], 0), problem.cost(layers), "seed " + seed);
    }
  }

  @Test
  void swapsTwoNetsThatEachSitOnTheOthersLayer() {
    Sketch sketch =
        new Sketch(2, 1, 1, 1, 1)
            .net("low", 0, 0, 0, 1, 0, 0)
            .path(0, 0, 0, 0, 0, 2, 1, 0, 2, 1, 0, 0)
            .net("high", 0, 0, 2, 1, 0, 2)
            .path(0, 0, 2, 0, 0, 0, 1, 0, 0, 1, 0, 2);
    Workspace work = Bench.of(sketch, Map.of(Term.VIA, 1.0));
    new EdgeSetLp(1).run(work);
    assertEquals(0, Bench.score(work).get(Figure.VIAS));
  }

  @Test
  void neverRaisesAnEdgesUseOrTheVias() {
    for (int seed = 0; seed < 100; seed++) {
      RoutedDesign input = Generator.tiny(seed).make().read(folder);
      Workspace work = Bench.of(input.design(), input.solution(), Map.of(Term.VIA, 1.0));
      int[] before = EdgeUse.of(work.design(), work.solution()).use();
      double vias = Bench.score(work).get(Figure.VIAS);
      new EdgeSetLp(2).run(work);
      int[] after = EdgeUse.of(work.design(), work.solution()).use();
      assertTrue(IntStream.range(0, after.length).allMatch(edge -> after[edge] <= before[edge]));
      assertTrue(Bench.score(work).get(Figure.VIAS) <= vias);
      assertEquals(0, Bench.score(work).get(Figure.BROKEN_NETS));
    }
  }

  @Test
  void theSpiralVisitsEveryCellOnceAndEachBesideTheLast() {
    for (int columns = 1; columns < 7; columns++) {
      for (int rows = 1; rows < 7; rows++) {
        Grid grid = new Grid(columns, rows, 1);
        int[] cells = EdgeSetLp.spiral(grid);
        assertArrayEquals(
            IntStream.range(0, grid.cells()).toArray(), Arrays.stream(cells).sorted().toArray());
        for (int i = 1; i < cells.length; i++) {
          assertEquals(
              1,
              Math.abs(grid.x(cells[i]) - grid.x(cells[i - 1]))
                  + Math.abs(grid.y(cells[i]) - grid.y(cells[i - 1])));
        }
      }
    }
    assertEquals(12, EdgeSetLp.spiral(new Grid(5, 5, 1))[0]);
  }

  private static EdgeSetProblem random(Random random, int wires, int widest) {
    int layers = 4;
    int[] present = random.ints(wires, 0, layers).toArray();
    int[][] vias = new int[wires][layers];
    int[][] demand = new int[wires][layers];
    for (int wire = 0; wire < wires; wire++) {
      int own = present[wire];
      Arrays.setAll(
          vias[wire],
          l -> l != own && random.nextInt(8) == 0 ? EdgeSetProblem.BARRED : random.nextInt(9));
      Arrays.fill(demand[wire], 2 + random.nextInt(widest));
    }
    return new EdgeSetProblem(vias, demand, present);
  }

  private static boolean fits(EdgeSetProblem problem, int[] layers) {
    int[] quota = problem.use(problem.present());
    int[] use = problem.use(layers);
    return IntStream.range(0, use.length).allMatch(l -> use[l] <= quota[l]);
  }

  private static int least(EdgeSetProblem problem, int[] layers, int next) {
    if (next == layers.length) {
      return fits(problem, layers) ? problem.cost(layers) : Integer.MAX_VALUE;
    }
    int least = Integer.MAX_VALUE;
    for (layers[next] = 0; layers[next] < 4; layers[next]++) {
      least = Math.min(least, least(problem, layers, next + 1));
    }
    return least;
  }
}
