package planish.global.pipeline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import planish.format.TextOutput;
import planish.global.files.Inputs;
import planish.global.files.RoutedDesign;
import planish.global.files.ispd.RouteWriter;
import planish.global.metrics.Directives;
import planish.global.metrics.Figure;
import planish.global.metrics.Figures;
import planish.global.metrics.Score;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.NetRules;
import planish.global.model.Solution;
import planish.parallel.Workers;
import planish.testing.Bench;
import planish.testing.Generator;

/** What every recipe promises, on small random designs of every shape. */
class RecipePropertiesTest {
  static final List<String> RECIPES = Recipes.BUILT_IN;

  private static final int DESIGNS = Integer.getInteger("planish.designs", 2000);

  /** Slow recipes whose stages all stand in others too. */
  private static final List<String> SOLVING = List.of("thorough", "igr", "vala", "delay-driven");

  private static final Refiner REFINER = new Refiner(Bench.ONE_THREAD, 1, true, line -> {});

  private static final Map<Integer, RoutedDesign> TINY = new HashMap<>();

  @TempDir static Path designs;
  @TempDir Path folder;

  @ParameterizedTest
  @FieldSource("RECIPES")
  void breaksNoNetAddsNoOverflowAndKeepsItsLimits(String name) throws IOException {
    Recipe recipe = Recipes.load(name);
    for (int seed = 0; seed < (SOLVING.contains(name) ? DESIGNS / 8 : DESIGNS); seed++) {
      RoutedDesign input = tiny(seed);
      Result result = REFINER.refine(input, recipe, false, BrokenNets.STOP);
      String where = name + ", seed " + seed;
      assertSafe(result, where);
      Figures before = result.before().figures();
      Figures after = result.after().figures();
      assertEquals(0, after.get(Figure.NETS_WITH_LOOPS), where);
      // Dropping a stub can itself raise via overflow, and stubs always go.
      Score pruned = Bench.score(Bench.of(input.design(), input.solution(), Map.of()));
      recipe
          .limits()
          .forEach(
              (figure, ratio) ->
                  assertTrue(
                      !before.has(figure)
                          || after.get(figure)
                              <= Math.max(ratio * before.get(figure), pruned.get(figure)) + 1e-6,
                      where + ", " + figure));
      assertSurvivesWriting(result);
    }
  }

  @ParameterizedTest
  @FieldSource("RECIPES")
  void obeysTheOrdersForSingleNets(String name) throws IOException {
    Recipe recipe = Recipes.load(name);
    for (int seed = 0; seed < DESIGNS / 8; seed++) {
      RoutedDesign plain = tiny(seed);
      boolean directives = seed % 2 == 0;
      Design design =
          plain.design().withRules(randomRules(plain.design(), new Random(seed), directives));
      Result result = REFINER.refine(plain.withDesign(design), recipe, false, BrokenNets.STOP);
      String where = name + ", seed " + seed;
      assertSafe(result, where);
      Solution after = result.after().solution();
      assertTrue(
          Directives.wiresOutside(design, after)
              <= Directives.wiresOutside(design, plain.solution()),
          where);
      for (int net = 0; net < after.nets(); net++) {
        if (design.rules().of(net).frozen()) {
          assertArrayEquals(plain.solution().route(net), after.route(net), where);
        }
        if (design.rules().of(net).weighted() && !directives) {
          assertFalse(result.slowdown(net) > recipe.weightedNetSlowdown() + 1e-6, where);
        }
      }
      assertSurvivesWriting(result);
    }
  }

  @ParameterizedTest
  @FieldSource("RECIPES")
  void givesTheSameAnswerOnAnyNumberOfThreads(String name) {
    RoutedDesign input =
        new Generator(
                5, 45, 22, new int[] {5, 5, 4, 4}, name.equals("papers") ? 500 : 2000, 3, true)
            .make()
            .read(folder);
    Recipe recipe = Recipes.load(name);
    Solution alone = REFINER.refine(input, recipe, false, BrokenNets.STOP).after().solution();
    for (int threads : new int[] {2, 8}) {
      try (Workers workers = new Workers(threads)) {
        Solution shared =
            new Refiner(workers, 1, true, line -> {})
                .refine(input, recipe, false, BrokenNets.STOP)
                .after()
                .solution();
        for (int net = 0; net < alone.nets(); net++) {
          assertArrayEquals(alone.route(net), shared.route(net));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"layers,false", "assign,false", "assign,true"})
  void layerRecipesAddNoWireToThe2dRouting(String name, boolean flat) {
    Recipe recipe = Recipes.load(name);
    for (int seed = 0; seed < DESIGNS / 8; seed++) {
      RoutedDesign input = tiny(seed);
      Result result = REFINER.refine(input, recipe, flat, BrokenNets.STOP);
      assertSafe(result, name + ", seed " + seed);
      Grid grid = input.design().grid();
      for (int net = 0; net < input.solution().nets(); net++) {
        assertTrue(
            flatWires(grid, input.solution().route(net))
                .containsAll(flatWires(grid, result.after().solution().route(net))));
      }
      assertTrue(
          result.viaLowerBound().orElse(0) <= result.after().figures().get(Figure.VIAS),
          name + ", seed " + seed);
    }
  }

  /** Every recipe gets the same designs, so each is made once. */
  private static RoutedDesign tiny(int seed) {
    return TINY.computeIfAbsent(
        seed, same -> Generator.tiny(seed).make().read(designs.resolve("" + seed)));
  }

  private static Set<Integer> flatWires(Grid grid, int[] route) {
    return Arrays.stream(route)
        .filter(link -> !Grid.isVia(link))
        .mapToObj(link -> Grid.link(grid.cell(Grid.start(link)), Grid.axis(link)))
        .collect(Collectors.toSet());
  }

  private static void assertSafe(Result result, String where) {
    Figures before = result.before().figures();
    Figures after = result.after().figures();
    assertEquals(0, after.get(Figure.BROKEN_NETS), where);
    assertEquals(0, after.get(Figure.NETS_WITH_WRONG_IROUTES), where);
    assertTrue(after.get(Figure.TOTAL_OVERFLOW) <= before.get(Figure.TOTAL_OVERFLOW), where);
    assertTrue(after.get(Figure.MAX_OVERFLOW) <= before.get(Figure.MAX_OVERFLOW), where);
    // The guard would hide a stage that crashes or does harm.
    result
        .stages()
        .forEach(
            stage ->
                assertFalse(
                    stage.why().startsWith("it "),
                    where + ", " + stage.name() + ": " + stage.why()));
  }

  private void assertSurvivesWriting(Result result) throws IOException {
    Path file = folder.resolve("written.route");
    try (OutputStream stream = Files.newOutputStream(file)) {
      TextOutput out = new TextOutput(stream);
      RouteWriter.write(result.design(), result.after().solution(), out);
      out.flush();
    }
    Solution read = Inputs.of(result.input().designFile(), file).read().solution();
    for (int net = 0; net < read.nets(); net++) {
      assertArrayEquals(result.after().solution().route(net), read.route(net));
    }
  }

  private static NetRules randomRules(Design design, Random random, boolean directives) {
    Map<Integer, NetRules.Rule> rules = new HashMap<>();
    int layers = design.grid().layers();
    for (int net = 0; net < design.nets().size(); net++) {
      boolean ranged = directives && random.nextInt(3) == 0;
      int lowest = ranged ? random.nextInt(layers) : 0;
      int highest = ranged ? lowest + random.nextInt(layers - lowest) : Integer.MAX_VALUE;
      boolean weighted = random.nextInt(3) == 0;
      int driver = random.nextInt(design.nets().pinCount(net));
      rules.put(
          net,
          new NetRules.Rule(
              weighted ? random.nextInt(20) : 1,
              weighted,
              driver,
              lowest,
              highest,
              random.nextInt(6) == 0,
              false));
    }
    return new NetRules(rules);
  }
}
