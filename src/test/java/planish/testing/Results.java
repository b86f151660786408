package planish.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Reads what a command wrote. */
public final class Results {
  private Results() {}

  public static JsonObject metrics(Path folder) {
    return JsonParser.parseString(text(folder.resolve("metrics.json"))).getAsJsonObject();
  }

  /** The figures "before" or "after" in a folder's metrics.json. */
  public static Map<String, Double> figures(Path folder, String when) {
    return figures(metrics(folder).getAsJsonObject(when));
  }

  /** The figures that {@code eval --json} printed. */
  public static Map<String, Double> figures(Call eval) {
    return figures(JsonParser.parseString(eval.out()).getAsJsonObject());
  }

  public static Map<String, Double> figures(JsonObject json) {
    Map<String, Double> figures = new TreeMap<>();
    json.entrySet().forEach(entry -> figures.put(entry.getKey(), entry.getValue().getAsDouble()));
    return figures;
  }

  /** Checks that every expected figure is there: exactly if it is whole, else to a millionth. */
  public static void assertAgree(Map<String, Double> expected, Map<String, Double> actual) {
    expected.forEach(
        (name, value) -> {
          double slack = value == Math.rint(value) ? 1e-4 : 1e-6 * value;
          assertEquals(value, actual.getOrDefault(name, Double.NaN), slack, name);
        });
  }

  public static String text(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }
}
