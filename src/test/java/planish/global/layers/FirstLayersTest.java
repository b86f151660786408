package planish.global.layers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import planish.global.metrics.Directives;
import planish.global.metrics.Figure;
import planish.global.metrics.Score;
import planish.global.model.Design;
import planish.global.model.NetRules;
import planish.global.model.Solution;
import planish.testing.Bench;
import planish.testing.Sketch;

class FirstLayersTest {
  @Test
  void overflowsOnlyAsMuchAsThe2dRoutingAndEvenlyOverTheLayers() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      int[] tracks = random.ints(2L * (1 + random.nextInt(4)), 1, 4).toArray();
      Sketch sketch = new Sketch(2, 1, tracks);
      int wires = 1 + random.nextInt(20);
      for (int net = 0; net < wires; net++) {
        sketch.net("n" + net, 0, 0, 0, 1, 0, 0).path(0, 0, 0, 1, 0, 0);
      }
      Design design = sketch.design();
      Score score =
          Bench.score(
              design, FirstLayers.ofProjection(design, Projection.of(design, sketch.solution())));
      int overflow = Math.max(0, wires - Arrays.stream(design.capacity()).sum());
      assertEquals(overflow, score.get(Figure.TOTAL_OVERFLOW));
      assertEquals(Math.ceil(2.0 * overflow / tracks.length), score.get(Figure.MAX_OVERFLOW));
      assertEquals(0, score.get(Figure.BROKEN_NETS));
    }
  }

  @Test
  void overflowsAnOpenEdgeRatherThanABlockedOneWhileTheBoundAllows() {
    // The second boundary has 4 wires too many, so an edge may have 2; the first needs just that.
    Sketch sketch = new Sketch(3, 1, 1, 1, 1, 1).capacity(0, 0, 2, 0);
    for (int net = 0; net < 9; net++) {
      int x = net < 3 ? 0 : 1;
      sketch.net("n" + net, x, 0, 0, x + 1, 0, 0).path(x, 0, 0, x + 1, 0, 0);
    }
    Solution dealt = FirstLayers.ofProjection(sketch.design(), sketch.solution());
    assertEquals(0, dealt.vias(0) + dealt.vias(1) + dealt.vias(2));
    assertEquals(2, Bench.score(sketch.design(), dealt).get(Figure.MAX_OVERFLOW));
  }

  @Test
  void meetsAsManyDirectivesAsBruteForceAndAddsNoOverflow() {
    int unmet = 0;
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      Sketch sketch = new Sketch(2, 1, 2, 1, 2, 1, 1, 1, 1);
      int[] slots = {0, 0, 2, 2, 4, 6};
      int wires = 2 + random.nextInt(5);
      Map<Integer, NetRules.Rule> rules = new HashMap<>();
      for (int net = 0; net < wires; net++) {
        sketch
            .net("n" + net, 0, 0, 0, 1, 0, 0)
            .path(0, 0, 0, 0, 0, slots[net], 1, 0, slots[net], 1, 0, 0);
        int lowest = random.nextInt(7);
        if (random.nextInt(4) > 0) {
          rules.put(
              net,
              new NetRules.Rule(
                  1, false, 0, lowest, lowest + random.nextInt(7 - lowest), false, false));
        }
      }
      Design design = sketch.design().withRules(new NetRules(rules));
      Solution dealt = FirstLayers.meetingDirectives(design, sketch.solution());
      int fewest = fewestOutside(design, slots, 0, 0);
      assertEquals(fewest, Directives.wiresOutside(design, dealt), "seed " + seed);
      assertEquals(0, Bench.score(design, dealt).get(Figure.TOTAL_OVERFLOW));
      unmet += fewest;
    }
    assertTrue(unmet > 0);
  }

  private static int fewestOutside(Design design, int[] slots, int net, int taken) {
    int least = net == design.nets().size() ? 0 : Integer.MAX_VALUE;
    for (int slot = 0; slot < slots.length && net < design.nets().size(); slot++) {
      if ((taken >> slot & 1) == 0) {
        int outside = design.rules().of(net).allows(slots[slot]) ? 0 : 1;
        least = Math.min(least, outside + fewestOutside(design, slots, net + 1, taken | 1 << slot));
      }
    }
    return least;
  }
}
