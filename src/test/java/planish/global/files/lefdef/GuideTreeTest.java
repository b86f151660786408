package planish.global.files.lefdef;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import planish.global.files.RoutedDesign;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.RouteTree;

class GuideTreeTest {
  private static final int FAR = 1_000_000;

  /** Net fan has four pins, which go to random g-cells of the region where M2 and M3 are clear. */
  @Test
  void comesCloseToTheLeastTreeInARegion(@TempDir Path folder) {
    Random random = new Random(1);
    int found = 0;
    int least = 0;
    for (int round = 0; round < 60; round++) {
      Sample sample = new Sample(folder);
      sample.replace(Sample.DEF, "- LAYER M3 RECT", "- PLACEMENT RECT");
      List<String> boxes = new ArrayList<>(List.of("0 0 5 5 M2", "0 0 5 5 M3"));
      for (String cell : List.of("b0", "b1", "b2", "b4")) {
        int x = random.nextInt(6);
        int y = random.nextInt(6);
        String at = "( " + (3000 * x + 400) + " " + (3000 * y + 400) + " )";
        sample.edit(
            Sample.DEF,
            text -> text.replaceFirst("(" + cell + " BUF . PLACED) \\(.*\\)", "$1 " + at));
        boxes.add(x + " " + y + " " + x + " " + y + " M1");
      }
      List.of("in", "n1", "n2", "n4").forEach(net -> sample.guides(net, ""));
      RoutedDesign routed = sample.guides("fan", String.join(", ", boxes)).read();
      int net = routed.design().nets().find("fan");
      int[] route = routed.solution().route(net);
      RouteTree tree = new RouteTree(routed.design()).of(net, route);
      assertTrue(tree.isWhole());
      assertEquals(route.length, tree.pruned().length);
      int best = leastTree(routed.design(), net);
      assertTrue(best <= route.length && route.length <= best + 2, best + " " + route.length);
      found += route.length;
      least += best;
    }
    assertTrue(found <= 1.01 * least, found + " against " + least);
  }

  /** A tree over four pins has two branch points at most, so try every pair. */
  private static int leastTree(Design design, int net) {
    Grid grid = design.grid();
    int[] pins = new int[4];
    Arrays.setAll(pins, i -> design.nets().pinNode(design.nets().firstPin(net) + i));
    List<Integer> nodes = new ArrayList<>();
    for (int cell = 0; cell < 36; cell++) {
      nodes.add(grid.node(cell % 6, cell / 6, 1));
      nodes.add(grid.node(cell % 6, cell / 6, 2));
    }
    int best = FAR;
    for (int a : nodes) {
      for (int b : nodes) {
        for (int partner = 1; partner < 4; partner++) {
          int length = distance(grid, a, b);
          for (int pin = 0; pin < 4; pin++) {
            length += distance(grid, pins[pin] + 1, pin == 0 || pin == partner ? a : b);
          }
          best = Math.min(best, length);
        }
      }
    }
    return best + (int) Arrays.stream(pins).distinct().count();
  }

  /** Between nodes on M2, which is vertical, and M3. */
  private static int distance(Grid grid, int a, int b) {
    int dx = Math.abs(grid.x(a) - grid.x(b));
    int dy = Math.abs(grid.y(a) - grid.y(b));
    int wrongWay = grid.layer(a) == 1 ? dx : dy;
    return dx + dy + (grid.layer(a) != grid.layer(b) ? 1 : wrongWay > 0 ? 2 : 0);
  }
}
