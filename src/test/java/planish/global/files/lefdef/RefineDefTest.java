package planish.global.files.lefdef;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import planish.format.InputException;
import planish.global.files.Inputs;
import planish.global.files.RoutedDesign;
import planish.global.metrics.Figure;
import planish.global.metrics.Figures;
import planish.global.model.Design;
import planish.global.model.EdgeUse;
import planish.global.pipeline.BrokenNets;
import planish.global.pipeline.Recipes;
import planish.global.pipeline.Refiner;
import planish.global.pipeline.Result;
import planish.parallel.Workers;

/** The sample from its files, through the recipes, and back. */
class RefineDefTest {
  private static final Path DEF = Path.of("golden/lefdef/sample.def");
  private static final Path GUIDES = Path.of("golden/lefdef/sample.guide");
  private static final LefDefOptions LEFS =
      new LefDefOptions(
          List.of(Path.of("golden/lefdef/tech.lef"), Path.of("golden/lefdef/cells.lef")),
          null,
          null,
          null,
          List.of());

  @ParameterizedTest
  @ValueSource(strings = {"balanced", "vias", "repair", "quick"})
  void theWrittenSegmentsRepeatTheFigures(String recipe, @TempDir Path folder) throws IOException {
    Result result = refine(read(DEF, GUIDES, LEFS, null), recipe);
    Path segments = Files.writeString(folder.resolve("s"), written(result, RouteOutput.SEGMENTS));
    Figures again = Sample.figures(read(DEF, segments, LEFS, null));
    assertEquals(result.after().score().figures(), again);
    assertEquals(0, again.get(Figure.BROKEN_NETS));
    assertTrue(
        again.get(Figure.VIAS) <= Objects.requireNonNull(result.before()).score().get(Figure.VIAS));
    Design design = result.design();
    int[] wires = EdgeUse.of(design, result.after().solution()).wires();
    for (int edge = 0; edge < wires.length; edge++) {
      assertTrue(wires[edge] <= design.capacity()[edge]);
    }
  }

  @Test
  void aFrozenNetKeepsItsGuidesLoopsAndAll(@TempDir Path folder) throws IOException {
    String spare = "3000 9000 12000 12000 M3\n";
    String text = Files.readString(GUIDES).replaceFirst("n2\\s+\\(\\s+", "$0" + spare);
    Path guides = Files.writeString(folder.resolve("g"), "# a comment\n" + text);
    Path rules = Files.writeString(folder.resolve("nets.csv"), "net,frozen\nn2,yes\n");
    Result frozen = refine(read(DEF, guides, LEFS, rules), "vias");
    assertTrue(written(frozen, RouteOutput.GUIDES).contains("n2\n(\n" + spare));
    Result free = refine(read(DEF, guides, LEFS, null), "vias");
    assertFalse(written(free, RouteOutput.GUIDES).contains("n2\n(\n" + spare));
  }

  @Test
  void wrongArgumentsAreExplained() {
    Path grid = Path.of("golden/sample.gr");
    Path routes = Path.of("golden/sample.route");
    assertRefused("Give the design first", GUIDES, DEF, LEFS);
    assertRefused("needs its LEFs", DEF, GUIDES, LefDefOptions.NONE);
    assertRefused("they are for a DEF", grid, routes, LEFS);
    assertRefused("must be a guide or segment file", DEF, routes, LEFS);
    for (Path lef : LEFS.lefs()) {
      assertRefused("this is a LEF", lef, GUIDES, LEFS);
    }
  }

  private static void assertRefused(String part, Path design, Path routes, LefDefOptions options) {
    Exception refusal =
        assertThrows(InputException.class, () -> read(design, routes, options, null));
    assertTrue(String.valueOf(refusal.getMessage()).contains(part), refusal.getMessage());
  }

  private static RoutedDesign read(
      Path design, Path routes, LefDefOptions options, @Nullable Path rules) {
    return new Inputs(design, routes, null, rules, null, options, false).read();
  }

  private static Result refine(RoutedDesign input, String recipe) {
    try (Workers workers = new Workers(1)) {
      return new Refiner(workers, 1, true, line -> {})
          .refine(input, Recipes.load(recipe), false, BrokenNets.STOP);
    }
  }

  private static String written(Result result, String file) {
    return Sample.written(result.input(), result.after().solution(), file);
  }
}
