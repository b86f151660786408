package planish.flows;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Runs Tcl scripts in a real interpreter. */
final class Tcl {
  /** Only so that a hang ends. */
  private static final int PATIENCE_MINUTES = 20;

  private Tcl() {}

  /** One word of Tcl. */
  static String word(Object text) {
    return text.toString().replaceAll("[ \\[\\]{}$\";\\\\]", "\\\\$0");
  }

  /** Runs a script that must succeed, and returns all that it printed. */
  static String run(Path folder, String script, String... interpreter)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(interpreter));
    command.add(Files.writeString(folder.resolve("script.tcl"), script).toString());
    Path log = folder.resolve("script.log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("TMPDIR", Files.createDirectories(folder.resolve("tmp")).toString());
    Process process = builder.start();
    if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
      process.destroy();
    }
    int code = process.waitFor();
    String printed = Files.readString(log);
    assertEquals(0, code, printed);
    return printed;
  }

  /** What follows "name: " on a line. */
  static String value(String printed, String name) {
    return printed
        .lines()
        .filter(line -> line.startsWith(name + ": "))
        .findFirst()
        .orElseThrow(() -> new AssertionError(printed))
        .substring(name.length() + 2);
  }

  /** The first number after a name. */
  static double number(String printed, String name) {
    return Double.parseDouble(value(printed, name).split(" ", -1)[0]);
  }

  /** All that a pattern finds, in order. */
  static List<String> matches(String printed, String pattern) {
    return Pattern.compile(pattern).matcher(printed).results().map(MatchResult::group).toList();
  }
}
