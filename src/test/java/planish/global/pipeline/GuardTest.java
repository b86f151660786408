package planish.global.pipeline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import planish.global.layers.ViaAwareDp;
import planish.global.metrics.Figure;
import planish.global.model.Design;
import planish.global.model.NetRules;
import planish.global.model.Solution;
import planish.global.work.Stage;
import planish.testing.Bench;
import planish.testing.Sketch;

class GuardTest {
  // Layers 1 and 3 have one track. Net 0 needs the one on layer 1; net 2 is needlessly high.
  private final Sketch sketch =
      new Sketch(2, 2, 1, 1, 1)
          .net("a", 0, 0, 0, 1, 0, 0)
          .path(0, 0, 0, 1, 0, 0)
          .net("b", 0, 0, 0, 1, 0, 0)
          .path(0, 0, 0, 0, 0, 2, 1, 0, 2, 1, 0, 0)
          .net("c", 0, 1, 0, 1, 1, 0)
          .path(0, 1, 0, 0, 1, 2, 1, 1, 2, 1, 1, 0);

  private final Stage improve = new ViaAwareDp(1);

  @Test
  void undoesAStageThatAddsOverflowAndKeepsWhatCameBefore() {
    Result result = run(sketch.design(), "", improve, setting(1, sketch.solution().route(0)));
    assertKept(result, true, false);
    assertEquals("it raised total_overflow", result.stages().get(1).why());
    assertEquals(1, result.stages().get(1).figures().get(Figure.TOTAL_OVERFLOW));
    assertEquals(0, result.after().figures().get(Figure.TOTAL_OVERFLOW));
    assertEquals(4, result.after().figures().get(Figure.VIAS));
    assertTrue(result.notes().get(0).contains("Stage 2 (test) was rolled back"));
  }

  @Test
  void undoesAStageThatCutsANetAndGoesOn() {
    Result result =
        run(sketch.design(), "", setting(1, Arrays.copyOf(sketch.solution().route(1), 2)), improve);
    assertKept(result, false, true);
    assertEquals("it broke net b", result.stages().get(0).why());
    assertArrayEquals(sketch.solution().route(1), result.after().solution().route(1));
    assertEquals(4, result.after().figures().get(Figure.VIAS));
  }

  @Test
  void doesNotExcuseAHugeNetThatCameWhole() {
    for (int pin = 0; pin < 1000; pin++) {
      sketch.pinAt(150, 150, 0);
    }
    Result result = run(sketch.design(), "", setting(2, Solution.UNROUTED));
    assertEquals("it broke net c", result.stages().get(0).why());
    assertEquals(0, result.after().figures().get(Figure.OPEN_HUGE_NETS));
  }

  @Test
  void undoesAStageThatMovesAFrozenNet() {
    Design design =
        sketch.design().withRules(new NetRules(Map.of(2, NetRules.Rule.PLAIN.withFrozen(true))));
    int[] low = new Sketch(2, 2, 1, 1, 1).net("c").path(0, 1, 0, 1, 1, 0).solution().route(0);
    assertKept(run(design, "", improve, setting(2, low)), true, false);
  }

  @Test
  void goesOnWhenASolverFailsOrItsLibraryWillNotLoad() {
    Stage fails =
        work -> {
          work.solution().setRoute(0, Solution.UNROUTED);
          throw new IllegalStateException("the LP solver found no solution");
        };
    Stage missing =
        work -> {
          throw new UnsatisfiedLinkError("no jniortools");
        };
    Result result = run(sketch.design(), "", fails, missing, improve);
    assertKept(result, false, false, true);
    assertTrue(result.notes().get(0).contains("the LP solver found no solution"));
    assertEquals(4, result.after().figures().get(Figure.VIAS));
  }

  @Test
  void letsAStageOvershootALimitOnlyIfALaterOneWinsItBack() {
    Stage raise = setting(2, sketch.solution().route(2));
    assertKept(run(sketch.design(), "vias = 0.5", improve, raise, improve), true, true, true);
    Result result = run(sketch.design(), "vias = 0.5", improve, raise);
    assertKept(result, true, false);
    assertEquals(4, result.after().figures().get(Figure.VIAS));
  }

  @Test
  void runsTheOtherStagesAgainWithoutOneThatOvershootsForGood() {
    Sketch high =
        new Sketch(2, 2, 1, 1, 1)
            .net("a")
            .path(0, 0, 0, 0, 0, 1, 0, 1, 1, 0, 1, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1, 0, 0);
    Result result = run(sketch.design(), "wire = 1", setting(0, high.solution().route(0)), improve);
    assertKept(result, false, true);
    assertEquals(4, result.after().figures().get(Figure.VIAS));
  }

  @Test
  void saysSoWhenNoStageMeetsALimit() {
    Result result = run(sketch.design(), "vias = 0.1", improve);
    assertEquals(8, result.after().figures().get(Figure.VIAS));
    assertTrue(result.notes().get(1).contains("No stage met the recipe's limits (vias"));
  }

  private static Stage setting(int net, int[] route) {
    return work -> {
      Solution changed = work.solution().copy();
      changed.setRoute(net, route);
      work.load(changed);
    };
  }

  private static void assertKept(Result result, Boolean... kept) {
    assertEquals(
        List.of(kept), result.stages().stream().limit(kept.length).map(StageLog::kept).toList());
  }

  private Result run(Design design, String limits, Stage... stages) {
    Recipe empty = Recipes.parse("test", "[limits]\n" + limits);
    Recipe recipe =
        empty.withSteps(
            Arrays.stream(stages)
                .map(stage -> new Recipe.Step("test", stage, empty.weights()))
                .toList());
    return new Refiner(Bench.ONE_THREAD, 1, true, line -> {})
        .refine(Bench.routed(design, sketch.solution()), recipe, false, BrokenNets.STOP);
  }
}
