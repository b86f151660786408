package planish.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static planish.testing.Results.assertAgree;
import static planish.testing.Results.figures;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import planish.global.metrics.Figure;
import planish.global.pipeline.Recipes;
import planish.testing.Call;
import planish.testing.Generator;
import planish.testing.Results;
import planish.testing.Shared;

/** Real routers' solutions, judged by the independent referee. */
class RealDesignsTest {
  @TempDir Path out;

  @ParameterizedTest
  @CsvSource({
    "nvdla_m,nthu,six", "nvdla_m,nctugr,six", "nvdla_m,fastroute,six", "nvdla_p,nctugr,eight",
    "nvdla_p,fastroute,eight", "ariane136,nthu,six", "ariane136,nctugr,six",
        "ariane136,fastroute,six"
  })
  void theDefaultLowersEveryLimitedFigure(String design, String router, String layers) {
    Map<String, Double> after = refine(design, design + "." + router, layers, "balanced");
    Map<String, Double> before = figures(out, "before");
    Recipes.load("balanced").limits().keySet().stream()
        // That is a figure of a DEF alone.
        .filter(figure -> figure != Figure.EXPECTED_VIOLATIONS)
        .forEach(
            figure -> assertTrue(after.get(figure.key()) < before.get(figure.key()), figure.key()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nthu", "nctugr", "fastroute"})
  void repairRemovesAllOverflowOfTheTightDesign(String router) {
    Map<String, Double> after = refine("nvdla_m_tight", "nvdla_m." + router, "six", "repair");
    assertEquals(0, after.get("total_overflow"));
    assertTrue(after.get("wirelength") <= 1.04 * figures(out, "before").get("wirelength"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"balanced", "quick", "vias", "spread", "timing", "layers", "assign"})
  void noRecipeAddsToInheritedOverflow(String recipe) {
    refine("nvdla_m_tight", "nvdla_m.nctugr", "six", recipe);
  }

  @Test
  void theRefereeAgreesOnOddSmallDesigns() throws IOException {
    Shared.file("referee");
    for (int seed = 0; seed < 150; seed++) {
      Generator generator = Generator.tiny(seed);
      Path folder = out.resolve("seed" + seed);
      generator.make().write(folder);
      String rows =
          "12,0.1,0.2,5,1.5\n3,0.2,0.1,2,3\n"
              .repeat(5)
              .lines()
              .limit(generator.tracks().length)
              .reduce("", (a, b) -> a + b + "\n");
      Path tech =
          Files.writeString(
              folder.resolve("tech.csv"),
              "resistance,ground_cap,coupling_cap,via_resistance,via_size\n" + rows);
      check(folder.resolve("sample.gr"), folder.resolve("sample.route"), tech, "balanced");
    }
  }

  private Map<String, Double> refine(String design, String routes, String layers, String recipe) {
    Path tech = Shared.file("tech/" + layers + "-layers.csv");
    Map<String, Double> after =
        check(
            Shared.file("data/ispd08/" + design + ".gr.xz"),
            Shared.file("data/ispd08/" + routes + ".route.xz"),
            tech,
            recipe);
    assertFalse(Results.metrics(out).get("notes").toString().contains("rolled back"));
    return after;
  }

  private Map<String, Double> check(Path design, Path routes, Path tech, String recipe) {
    Call.done("refine", design, routes, "--tech", tech, "--recipe", recipe, "-o", out);
    Map<String, Double> before = Shared.referee(design, routes, "--tech", tech);
    Map<String, Double> after =
        Shared.referee(
            design,
            out.resolve("refined.route"),
            "--tech",
            tech,
            "--iroutes",
            out.resolve("iroutes.csv"));
    assertAgree(before, figures(out, "before"));
    assertAgree(after, figures(out, "after"));
    assertEquals(
        0,
        after.get("broken_nets")
            + after.get("nets_with_loops")
            + after.get("nets_with_wrong_iroutes"));
    assertEquals(before.get("open_huge_nets"), after.get("open_huge_nets"));
    assertTrue(after.get("total_overflow") <= before.get("total_overflow"));
    assertTrue(after.get("max_overflow") <= before.get("max_overflow"));
    return after;
  }
}
