package planish.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import planish.global.pipeline.Recipes;
import planish.testing.Call;

class HelpTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", "refine", "eval", "tracks", "compare", "recipes", "completion"})
  void helpHasExitCodesAndExamplesThatParse(String command) {
    String help = Call.done((Object[]) (command + " --help").strip().split(" ", -1)).out();
    assertTrue(help.contains("1   The solution is broken."), help);
    List<String> examples =
        help.substring(help.indexOf("Examples:"))
            .lines()
            .filter(line -> line.startsWith("  planish "))
            .toList();
    assertTrue(examples.get(0).startsWith("  planish " + command), help);
    for (String example : examples) {
      String call = example.replaceFirst("  planish ", "").replaceFirst(" >.*", "");
      assertTrue(new CommandLine(Main.class).parseArgs(call.split(" ", -1)).hasSubcommand(), call);
    }
  }

  @Test
  void recipesListsThemAll() {
    List<String> lines = Call.done("recipes").out().lines().toList();
    assertEquals(Recipes.BUILT_IN, lines.stream().map(line -> line.split(" ", 2)[0]).toList());
    assertTrue(lines.get(0).startsWith("routable "));
    assertTrue(lines.get(2).endsWith(Recipes.load(Recipes.DEFAULT).description() + " (default)"));
  }

  @Test
  void aRecipeIsPrintedAsItsFile() throws IOException {
    assertEquals(
        Files.readString(Path.of("stages/timing.toml")), Call.done("recipes", "timing").out());
    Call typo = Call.of("recipes", "timming");
    assertEquals(2, typo.code());
    assertTrue(typo.err().contains("Did you mean 'timing'?"), typo.err());
  }

  @Test
  void bashCompletesCommandsOptionsAndRecipes() throws IOException {
    Files.writeString(folder.resolve("script"), Call.done("completion").out());
    assertEquals("refine recipes", complete("re"));
    assertEquals("--recipe", complete("refine --rec"));
    assertEquals("timing", complete("refine --recipe ti"));
    assertEquals("script", complete("eval scr"));
    assertEquals("script", complete("compare a b scr"));
    assertFalse(complete("eval --").contains("--recipe"));
  }

  private String complete(String typed) throws IOException {
    String script =
        """
        source ./script
        COMP_LINE="planish $1"; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _complete_planish
        echo "${COMPREPLY[@]}"
        """;
    Process bash =
        new ProcessBuilder("bash", "-c", script, "bash", typed).directory(folder.toFile()).start();
    return new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
  }
}
