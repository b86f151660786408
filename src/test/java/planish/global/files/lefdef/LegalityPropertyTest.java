package planish.global.files.lefdef;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static planish.global.files.lefdef.Sample.CELLS;
import static planish.global.files.lefdef.Sample.DEF;
import static planish.global.files.lefdef.Sample.ROUTES;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import planish.global.pipeline.Recipes;

/** Random macros, blockages and pin fields, under routes that took no notice of them. */
class LegalityPropertyTest {
  static final List<String> RECIPES = Recipes.BUILT_IN;

  private static final int DESIGNS = 8;
  private static final int NETS = 24;
  private static final int SIDE = 6;

  @TempDir Path folder;

  private final List<ShapeChecker.Box> metal = new ArrayList<>();
  private final StringBuilder cells = new StringBuilder();
  private final StringBuilder components = new StringBuilder();

  @ParameterizedTest
  @FieldSource("RECIPES")
  void noRecipeAddsAWireOrViaWithoutRoom(String recipe) {
    int given = 0;
    int left = 0;
    for (int i = 0; i < DESIGNS; i++) {
      int seed = DESIGNS * RECIPES.indexOf(recipe) + i;
      Sample sample = design(new Random(seed));
      sample.layers = "M2-M5";
      String before = Sample.written(sample.read(), RouteOutput.SEGMENTS);
      Refined refined = sample.refine("--layers=M2-M5", "--recipe", recipe);
      assertTrue(refined.after("total_overflow") <= refined.before("total_overflow"));
      ShapeChecker checker = new ShapeChecker(metal);
      for (int net = 0; net < NETS; net++) {
        Set<String> old = checker.faults(Refined.lines(before, "n" + net));
        Set<String> faults = checker.faults(refined.segments("n" + net));
        given += old.size();
        left += faults.size();
        faults.removeAll(old);
        assertEquals(Set.of(), faults, "seed " + seed + ", net " + net);
      }
    }
    assertTrue(given > 30 && left < given / 2, left + " of " + given + " faults are left");
  }

  private Sample design(Random random) {
    metal.clear();
    cells.setLength(0);
    components.setLength(0);
    Sample sample = new Sample(folder).edit(ROUTES, text -> "");
    StringBuilder nets = new StringBuilder();
    for (int net = 0; net < NETS; net++) {
      nets.append(net(sample, net, random));
    }
    sample.edit(
        DEF,
        text ->
            text.substring(0, text.indexOf("NONDEFAULTRULES")) + "BLOCKAGES 0 ;\nEND BLOCKAGES\n");
    for (int i = 0; i < 3; i++) {
      ShapeChecker.Box box = box(random);
      metal.add(box);
      sample.block(
          "M%d %d %d %d %d"
              .formatted(box.layer(), box.left(), box.bottom(), box.right(), box.top()));
      macro("macro" + i, box(random), false);
      macro("field" + i, box(random), true);
    }
    sample.edit(
        DEF,
        text ->
            text
                + "COMPONENTS 0 ;\n"
                + components
                + "END COMPONENTS\nNETS 0 ;\n"
                + nets
                + "END NETS\nEND DESIGN\n");
    return sample.replace(CELLS, "END LIBRARY", cells + "END LIBRARY");
  }

  /** An L between two buffers, on a random tier of layers. */
  private String net(Sample sample, int net, Random random) {
    int x = random.nextInt(SIDE);
    int y = random.nextInt(SIDE);
    int toX = (x + 1 + random.nextInt(SIDE - 1)) % SIDE;
    int toY = random.nextInt(SIDE);
    int flat = random.nextBoolean() ? 3 : 5;
    int upright = random.nextBoolean() ? 2 : 4;
    StringJoiner boxes = new StringJoiner(", ");
    boxes.add("%d %d %d %d M%d".formatted(Math.min(x, toX), y, Math.max(x, toX), y, flat));
    boxes.add("%d %d %d %d M%d".formatted(toX, Math.min(y, toY), toX, Math.max(y, toY), upright));
    for (int layer = 1; layer < 5; layer++) {
      for (int[] at : new int[][] {{x, y}, {toX, y}, {toX, toY}}) {
        boxes.add("%d %d %d %d M%d".formatted(at[0], at[1], at[0], at[1], layer));
      }
    }
    sample.guides("n" + net, boxes.toString());
    place("d" + net, "BUF", x * Refined.CELL + 100 * random.nextInt(20), y * Refined.CELL + 400);
    place(
        "s" + net, "BUF", toX * Refined.CELL + 100 * random.nextInt(20), toY * Refined.CELL + 400);
    return "- n%d ( d%d Y ) ( s%d A ) ;\n".formatted(net, net, net);
  }

  private static ShapeChecker.Box box(Random random) {
    int left = 100 * random.nextInt(150);
    int bottom = 100 * random.nextInt(150);
    return new ShapeChecker.Box(
        2 + random.nextInt(4),
        left,
        bottom,
        left + 100 * (5 + random.nextInt(60)),
        bottom + 100 * (5 + random.nextInt(60)));
  }

  /** A block that is one obstruction, or a field of pins with no way between them. */
  private void macro(String name, ShapeChecker.Box box, boolean pins) {
    int width = box.right() - box.left();
    int height = box.top() - box.bottom();
    cells.append(
        "MACRO %s CLASS BLOCK ; SIZE %s BY %s ;\n".formatted(name, width / 1e3, height / 1e3));
    for (int x = 0; x < width; x += pins ? 500 : width) {
      int right = pins ? Math.min(width, x + 300) : width;
      String shape =
          "LAYER M%d ; RECT %s 0 %s %s ; END"
              .formatted(box.layer(), x / 1e3, right / 1e3, height / 1e3);
      cells.append(
          pins ? "PIN p%d PORT %s END p%d\n".formatted(x, shape, x) : "OBS " + shape + "\n");
      metal.add(
          new ShapeChecker.Box(
              box.layer(), box.left() + x, box.bottom(), box.left() + right, box.top()));
    }
    cells.append("END ").append(name).append('\n');
    place(name, name, box.left(), box.bottom());
  }

  private void place(String name, String cell, int x, int y) {
    components.append("- %s %s + FIXED ( %d %d ) N ;\n".formatted(name, cell, x, y));
  }
}
