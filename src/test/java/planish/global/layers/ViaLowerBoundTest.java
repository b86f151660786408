package planish.global.layers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import planish.global.cost.Term;
import planish.global.files.RoutedDesign;
import planish.global.model.Design;
import planish.global.model.EdgeUse;
import planish.global.model.Grid;
import planish.global.work.Workspace;
import planish.testing.Assignments;
import planish.testing.Bench;
import planish.testing.Generator;
import planish.testing.Sketch;

class ViaLowerBoundTest {
  @TempDir Path folder;

  @Test
  void isNeverAboveTheOptimumAndMostlyEqualToIt() {
    int cases = 0;
    int tight = 0;
    for (int seed = 0; cases < 80; seed++) {
      RoutedDesign input =
          new Generator(seed, 2, 2, new int[] {1, 1, 1, 1, 2}, 6, 0, seed % 2 == 0)
              .make()
              .read(folder);
      Workspace work = Bench.of(input.design(), input.solution(), Map.of(Term.VIA, 1.0));
      int[] nets = work.movable().all();
      if (Arrays.stream(nets)
          .allMatch(net -> Assignments.projectsToTree(work.design(), work.solution().route(net)))) {
        int[] room = EdgeUse.of(work.design(), work.solution()).use();
        Arrays.setAll(room, edge -> Math.max(room[edge], work.design().capacity()[edge]));
        List<List<int[]>> choices =
            Arrays.stream(nets)
                .mapToObj(net -> Assignments.of(work.design(), net, work.solution().route(net)))
                .toList();
        long optimum = fewest(work.design(), nets, choices, 0, room);
        long bound = new ViaLowerBound(400).find(work).vias();
        assertTrue(bound <= optimum, "seed " + seed + ": " + bound + " > " + optimum);
        cases++;
        tight += bound == optimum ? 1 : 0;
      }
    }
    assertTrue(tight > 50, "tight in " + tight);
  }

  @Test
  void seesThatOnlyOneOfTwoNetsFitsOnThePinsLayer() {
    Sketch sketch =
        new Sketch(2, 1, 1, 1, 1)
            .net("a", 0, 0, 0, 1, 0, 0)
            .path(0, 0, 0, 1, 0, 0)
            .net("b", 0, 0, 0, 1, 0, 0)
            .path(0, 0, 0, 0, 0, 2, 1, 0, 2, 1, 0, 0);
    assertEquals(4, new ViaLowerBound(400).find(Bench.of(sketch, Map.of())).vias());
  }

  private static long fewest(
      Design design, int[] nets, List<List<int[]>> choices, int next, int[] room) {
    if (next == nets.length) {
      return 0;
    }
    long least = Integer.MAX_VALUE;
    for (int[] route : choices.get(next)) {
      int[] left = room.clone();
      int vias = 0;
      for (int link : route) {
        if (Grid.isVia(link)) {
          vias++;
        } else {
          left[Grid.edgeOf(link)] -=
              design.nets().demand(nets[next], design.grid().layer(Grid.start(link)));
        }
      }
      if (vias < least && Arrays.stream(left).allMatch(free -> free >= 0)) {
        least = Math.min(least, vias + fewest(design, nets, choices, next + 1, left));
      }
    }
    return least;
  }
}
