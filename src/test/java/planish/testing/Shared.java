package planish.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The real designs and the independent checkers, which live beside the checkout. */
public final class Shared {
  private Shared() {}

  /** A file there. Without the folder the test is skipped, except in our own CI. */
  public static Path file(String relative) {
    Path root = Path.of(System.getenv().getOrDefault("PLANISH_SHARED", "../shared"));
    String absent = "needs the real designs in " + root + " (or in $PLANISH_SHARED)";
    if (System.getenv("PLANISH_REQUIRE_SHARED") != null) {
      assertTrue(Files.isDirectory(root), absent);
    }
    assumeTrue(Files.isDirectory(root), absent);
    return root.resolve(relative).toAbsolutePath().normalize();
  }

  /** A LEF/DEF case's name, LEFs, layers and adjustments. */
  public static String[] lefDefCase(String name) throws IOException {
    return Files.readAllLines(file("data/lefdef/cases.csv")).stream()
        .filter(line -> line.startsWith(name + ","))
        .findFirst()
        .orElseThrow()
        .split(",", -1);
  }

  /** The figures that the referee prints for these arguments. */
  public static Map<String, Double> referee(Object... arguments) {
    return figures("bash", "referee/referee", arguments);
  }

  /** The figures that the guide checker prints for these arguments. */
  public static Map<String, Double> checkGuides(Object... arguments) {
    return figures("python3", "referee/check-guides", arguments);
  }

  private static Map<String, Double> figures(String shell, String script, Object[] arguments) {
    List<String> command = new ArrayList<>(List.of(shell, file(script).toString()));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertTrue(process.waitFor() < 2 && !text.isBlank(), "could not score: " + command);
      Map<String, Double> figures = new LinkedHashMap<>();
      text.lines()
          .map(line -> line.split(" ", 2))
          .forEach(pair -> figures.put(pair[0], Double.parseDouble(pair[1])));
      return figures;
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /**
   * The row of a design in {@code data/routed}: name, LEFs, layers, Liberty files and extraction
   * rules.
   */
  public static String[] routedCase(String name) throws IOException {
    return Files.readAllLines(file("data/routed/cases.csv")).stream()
        .filter(row -> row.startsWith(name + ","))
        .findFirst()
        .orElseThrow()
        .split(",", -1);
  }

  /** A file that such a row names. */
  public static Path routedTech(String name) {
    return Stream.of("routed/tech/%s", "routed/tech/%s.xz", "users/tech/%s", "users/tech/%s.xz")
        .map(place -> file("data").resolve(place.formatted(name)))
        .filter(Files::exists)
        .findFirst()
        .orElseThrow();
  }
}
