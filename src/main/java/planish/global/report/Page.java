package planish.global.report;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import planish.format.TextOutput;

/**
 * Writes a page as one file: the template, with its style, its scripts and its data inside.
 *
 * <p>Nothing of the user's becomes markup. It all travels as JSON in which {@code <} is escaped,
 * and the scripts show it as text.
 */
final class Page {
  private static final String FOLDER = "page/";
  private static final String DATA = "data";

  /** The template has a line {@code {{name}}} for each file that goes into it, and for the data. */
  private static final String MARKS = "\\{\\{|}}";

  private Page() {}

  /**
   * The data that every page has.
   *
   * @param kind "refine", "tracks" or "compare"
   */
  static JsonObject data(String kind, String title, String verdict, List<String> notes) {
    JsonObject data = new JsonObject();
    data.addProperty("kind", kind);
    data.addProperty("title", title);
    data.addProperty("verdict", verdict);
    data.add("notes", strings(notes));
    data.add("facts", new JsonObject());
    data.add("solutions", new JsonArray());
    return data;
  }

  static void write(JsonObject data, TextOutput out) {
    String[] parts = resource("page.html").split(MARKS, -1);
    for (int i = 0; i < parts.length; i++) {
      boolean isMark = i % 2 == 1;
      out.put(
          !isMark
              ? parts[i]
              : parts[i].equals(DATA) ? new Gson().toJson(data) : resource(parts[i]));
    }
  }

  static JsonArray strings(List<String> texts) {
    JsonArray array = new JsonArray();
    texts.forEach(array::add);
    return array;
  }

  /** Numbers in their shortest form, with null for NaN. */
  static JsonArray numbers(double... values) {
    JsonArray array = new JsonArray();
    for (double value : values) {
      if (value == Math.rint(value) && Math.abs(value) < 1e15) {
        array.add(Math.round(value));
      } else {
        array.add(Double.isFinite(value) ? Double.valueOf(value) : null);
      }
    }
    return array;
  }

  private static String resource(String name) {
    try (InputStream in = Page.class.getResourceAsStream(FOLDER + name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
