package planish.global.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import planish.format.InputException;
import planish.global.cost.Term;
import planish.global.metrics.Figure;

class RecipeReaderTest {
  @Test
  void everyFileInStagesIsABuiltInRecipe() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("stages"))) {
      assertEquals(
          Recipes.BUILT_IN.stream().map(name -> name + ".toml").sorted().toList(),
          files
              .filter(Files::isRegularFile)
              .map(file -> file.getFileName().toString())
              .sorted()
              .toList());
    }
  }

  /** The stored file never changes: later releases must still open it. */
  @Test
  void opensAVersionOneRecipeThatUsesEveryKey() {
    Recipe recipe = Recipes.load("src/test/resources/stored/recipe-v1.toml");
    assertEquals(
        StageKinds.names().stream()
            .filter(kind -> !kind.matches("wirelength-bound|antenna-layers"))
            .toList(),
        recipe.steps().stream().map(Recipe.Step::kind).toList());
    assertEquals(1.25, recipe.netSlowdown());
    assertEquals(0.99, recipe.limits().get(Figure.DELAY_WORST_HALF));
    assertEquals(2, recipe.weights().get(Term.VIA));
    assertEquals(7, recipe.steps().get(0).weights().get(Term.VIA));
    assertEquals(3, recipe.steps().get(0).weights().get(Term.DELAY));
    assertEquals(55, recipe.weights().curve(0).at(0.9), 1e-9);
    assertEquals(9, recipe.weights().curve(1).at(0.9), 1e-9);
  }

  @Test
  void takesKeysInAnyCaseAndADottedNameWithoutQuotes() {
    Recipe recipe =
        Recipes.parse(
            "r", "[LIMITS]\r\nVias = 1\r\ndelay_worst_0.5 = 0.9\r\n[[Stage]]\r\nKIND = 'Reroute'");
    assertEquals(Map.of(Figure.VIAS, 1.0, Figure.DELAY_WORST_HALF, 0.9), recipe.limits());
    assertEquals("reroute", recipe.steps().get(0).kind());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "[weights]~wier = 1 | r:2: unknown key 'wier'.~Did you mean 'wire'?",
        "[limit]~vias = 1 | r:1: unknown key 'limit'.~Did you mean 'limits'?",
        "[[stage]]~kind = 'reroute'~pases = 2 | r:3: unknown key 'pases'.~Did you mean 'passes'?",
        "[[stage]]~kind = 'rerout' | r:2: kind is 'rerout'.~Did you mean 'reroute'?",
        "[[stage]]~passes = 2 | r:1: kind is missing.",
        "[[stage]]~kind = 'reroute'~passes = 0 | r:3: passes is 0.~It must be from 1 to 1000.",
        "[weights]~via = 'two' | r:2: via has the wrong kind of value.~It must be a number.",
        "[weights]~via = nan | r:2: via is nan.",
        "[limits]~total_overflow = 1.1 | r:2: total_overflow is 1.1.~It must be from 0 to 1.",
        "[penalty]~curve = [[0, 0], [1, 1]]~[[stage]]~kind = 'reroute' | r:1: the penalty curve counts for nothing.",
        "format_version = 2 | r:1: this recipe is for a later planish.",
        "[penalty]~curve = [[0, 0], [0.5, 10], [1, 11]] | r:2: in the penalty curve, point 2 [0.5, 10.0]: the slope falls",
        "[penalty]~curve = [[0.5, 0], [0.5, 10]] | r:2: in the penalty curve, point 2 [0.5, 10.0]: its ratio must",
        "[penalty.layers]~0 = [[0, 0], [1, 1]] | r:2: '0' is no layer's number.",
        "~~via = = 1 | r:3: Unexpected",
        "~# nothing | r: the recipe is empty."
      })
  void refusesAMistakeWithItsLineAndARemedy(String text, String message) {
    String got =
        assertThrows(InputException.class, () -> Recipes.parse("r", text.replace('~', '\n')))
            .getMessage();
    assertTrue(got.startsWith(message.replace('~', '\n')), got);
  }

  @Test
  void suggestsTheNearestBuiltInRecipe() {
    assertTrue(
        assertThrows(InputException.class, () -> Recipes.load("timming"))
            .getMessage()
            .contains("Did you mean 'timing'?"));
  }
}
