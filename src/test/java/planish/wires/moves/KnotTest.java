package planish.wires.moves;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import planish.chip.Shape;
import planish.testing.Plot;
import planish.wires.check.Violation;
import planish.wires.model.Part;
import planish.wires.work.LocalNet;
import planish.wires.work.Stage;
import planish.wires.work.Window;

/** Net b runs into a. Its straight way is barred by d, and a's way round by c. */
class KnotTest {
  private static final int A = 0;
  private static final int B = 1;
  private static final int C = 2;

  @TempDir Path folder;

  private final Plot plot =
      new Plot(20_000)
          .straight("a", "M3", 3000, 5000, 15_000, 5000)
          .between(
              "b",
              "M3",
              5000,
              3000,
              9000,
              3000,
              "+ ROUTED M3 ( 5000 3000 ) ( * 5000 ) ( 9000 * ) ( * 3000 )")
          .between(
              "c",
              "M3",
              5000,
              11_000,
              9000,
              11_000,
              "+ ROUTED M3 ( 5000 11000 ) ( * 9000 ) ( 9000 * ) ( * 11000 )")
          .straight("d", "M3", 7000, 1800, 7000, 3800)
          .blockage("M3", 6800, 12_800, 7200, 13_200);

  /** Shows the knot a route through some points. */
  private static void offer(Window window, Knot knot, int number, int... points) {
    LocalNet net = window.local(number);
    List<Part> parts = new ArrayList<>(net.parts().stream().filter(Part::isTap).toList());
    for (int i = 2; i < points.length; i += 2) {
      parts.add(
          Part.wire(Shape.between(2, points[i - 2], points[i - 1], points[i], points[i + 1]), 160));
    }
    window.set(net, parts);
    knot.add(net);
    window.undo(0);
  }

  private String untied(boolean expected, BiConsumer<Window, Knot> more) {

    Stage stage =
        (wiring, setting, windows, progress) ->
            windows.runAround(
                setting,
                wiring,
                wiring.chip.layout.die,
                (window, seed) -> {
                  Knot knot = new Knot(window);
                  offer(window, knot, B, 5000, 3000, 9000, 3000);
                  offer(window, knot, A, 3000, 5000, 3000, 9000, 15_000, 9000, 15_000, 5000);
                  offer(window, knot, C, 5000, 11_000, 5000, 13_000, 9000, 13_000, 9000, 11_000);
                  offer(window, knot, C, 5000, 11_000, 5000, 9200, 9000, 9200, 9000, 11_000);
                  more.accept(window, knot);
                  List<Violation> violations = setting.findings().violations();
                  violations.forEach(window::forbid);
                  assertEquals(expected, knot.untie(violations));
                });
    return new String(plot.run(folder, stage).text(), StandardCharsets.UTF_8);
  }

  @Test
  void theOneSetOfRoutesThatFitsIsFound() {
    String def = untied(true, (window, knot) -> offer(window, knot, C, 5000, 11_000, 9000, 11_000));
    assertTrue(Plot.statement(def, "a").contains("9000 )"), def);
    assertEquals(Plot.statement(plot.text(), "b"), Plot.statement(def, "b"));
    assertTrue(Plot.statement(def, "c").contains("( 5000 11000 ) ( 9000 * )"), def);
  }

  @Test
  void withoutOneNothingChanges() {
    assertEquals(plot.text(), untied(false, (window, knot) -> {}));
  }
}
