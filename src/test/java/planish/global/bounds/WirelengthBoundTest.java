package planish.global.bounds;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import planish.chip.DisjointSets;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.Netlist;
import planish.global.pipeline.BrokenNets;
import planish.global.pipeline.Recipe;
import planish.global.pipeline.Recipes;
import planish.global.pipeline.Refiner;
import planish.testing.Bench;
import planish.testing.Sketch;

/** The bound against every solution of tiny designs. */
class WirelengthBoundTest {
  private static final int NONE = 1 << 20;

  @Test
  void noPricesLiftItAboveTheOptimum() {
    int tight = 0;
    int cases = 0;
    for (int seed = 0; cases < 60; seed++) {
      Random random = new Random(seed);
      Sketch sketch = new Sketch(3, 2, 1, 1 + random.nextInt(2));
      for (int net = 0; net < 2; net++) {
        int[] pins = new int[3 * (2 + random.nextInt(3))];
        Arrays.setAll(pins, i -> random.nextInt(i % 3 == 0 ? 3 : 2));
        sketch.net("n" + net, pins);
      }
      Design design = sketch.design();
      int optimum = optimum(design);
      if (optimum < NONE) {
        cases++;
        long best = 0;
        for (int trial = 0; trial < 40; trial++) {
          int most = trial * 4 + 1;
          int[] prices =
              IntStream.range(0, design.grid().edges())
                  .map(edge -> random.nextInt(3) == 0 ? random.nextInt(most) : 0)
                  .toArray();
          best =
              Math.max(
                  best, WirelengthBound.bound(design, new int[] {0, 1}, prices, Bench.ONE_THREAD));
        }
        assertTrue(best <= optimum, "seed " + seed + ": " + best + " > " + optimum);
        tight += best == optimum ? 1 : 0;
      }
    }
    assertTrue(tight > 40, "tight in " + tight);
  }

  @Test
  void pricesShowThatOnlyOneOfTwoNetsFitsOnThePinsLayer() {
    Sketch sketch =
        new Sketch(9, 1, 1, 1, 1)
            .net("a", 0, 0, 0, 8, 0, 0)
            .path(0, 0, 0, 8, 0, 0)
            .net("b", 0, 0, 0, 8, 0, 0)
            .path(0, 0, 0, 0, 0, 2, 8, 0, 2, 8, 0, 0);
    assertEquals(16, bound(sketch, 0));
    assertEquals(20, bound(sketch, 100));
  }

  private static double bound(Sketch sketch, int steps) {
    Recipe recipe =
        Recipes.parse("bound", "[[stage]]\nkind = 'wirelength-bound'\nsteps = " + steps);
    return new Refiner(Bench.ONE_THREAD, 1, true, line -> {})
        .refine(Bench.routed(sketch.design(), sketch.solution()), recipe, false, BrokenNets.STOP)
        .wirelengthLowerBound()
        .orElseThrow();
  }

  /** Tries every set of links for each of the two nets. */
  private static int optimum(Design design) {
    Grid grid = design.grid();
    int[] links =
        IntStream.range(0, grid.nodes())
            .flatMap(
                node ->
                    IntStream.of(grid.layer(node), Grid.UP)
                        .filter(axis -> grid.hasNext(node, axis))
                        .map(axis -> Grid.link(node, axis)))
            .toArray();
    int single =
        IntStream.range(0, links.length)
            .filter(i -> !Grid.isVia(links[i]) && design.capacity()[Grid.edgeOf(links[i])] == 1)
            .map(i -> 1 << i)
            .sum();
    int[] second = joining(design, 1, links);
    int least = NONE;
    for (int a : joining(design, 0, links)) {
      for (int b : second) {
        least =
            (a & b & single) == 0
                ? Math.min(least, Integer.bitCount(a) + Integer.bitCount(b))
                : least;
      }
    }
    return least;
  }

  private static int[] joining(Design design, int net, int[] links) {
    Netlist nets = design.nets();
    return IntStream.range(0, 1 << links.length)
        .filter(
            set -> {
              DisjointSets parts = new DisjointSets(design.grid().nodes());
              IntStream.range(0, links.length)
                  .filter(i -> (set >> i & 1) != 0)
                  .forEach(i -> parts.join(Grid.start(links[i]), design.grid().end(links[i])));
              return IntStream.range(nets.firstPin(net), nets.endPin(net))
                      .map(pin -> parts.root(nets.pinNode(pin)))
                      .distinct()
                      .count()
                  == 1;
            })
        .toArray();
  }
}
