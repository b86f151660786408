package planish.format;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.ByteArrayOutputStream;
import java.util.Base64;
import java.util.List;
import java.util.zip.Deflater;

/**
 * Writes a page as one file: a template, with its style, its scripts and its data inside.
 *
 * <p>Nothing of the user's becomes markup. It all travels as JSON in which {@code <} is escaped,
 * and the scripts show it as text.
 */
public final class HtmlPage {
  private static final String FOLDER = "page/";
  private static final String DATA = "data";

  /**
   * A file of HTML has a mark {@code {{name}}} for each file that goes into it, and for the data.
   */
  private static final String MARKS = "\\{\\{|}}";

  private static final int CHUNK_BYTES = 1 << 15;

  private HtmlPage() {}

  /** The data that every page has. */
  public static JsonObject data(String kind, String title, String headline, List<String> notes) {
    JsonObject data = new JsonObject();
    data.addProperty("kind", kind);
    data.addProperty("title", title);
    data.addProperty("verdict", headline);
    data.add("notes", Json.strings(notes));
    data.add("facts", new JsonObject());
    data.add("solutions", new JsonArray());
    return data;
  }

  /**
   * Takes the template from beside a class, and each of its files from there or else from beside
   * this one.
   */
  public static void write(Class<?> owner, JsonObject data, TextOutput out) {
    put(owner, "page.html", data, out);
  }

  private static void put(Class<?> owner, String name, JsonObject data, TextOutput out) {
    String text = name.equals(DATA) ? new Gson().toJson(data) : resource(owner, name);
    String[] parts = name.endsWith(".html") ? text.split(MARKS, -1) : new String[] {text};
    for (int i = 0; i < parts.length; i++) {
      if (i % 2 == 0) {
        out.put(parts[i]);
      } else {
        put(owner, parts[i], data, out);
      }
    }
  }

  private static String resource(Class<?> owner, String name) {
    return TextInput.resource(
        owner.getResource(FOLDER + name) != null ? owner : HtmlPage.class, FOLDER + name);
  }

  /**
   * Whole numbers for a page: seven bits to a byte, the lowest first and the top bit set if more
   * follow; zlib; base 64.
   */
  public static String pack(int[] numbers) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    byte[] bytes = new byte[5 * CHUNK_BYTES];
    byte[] deflated = new byte[CHUNK_BYTES];
    for (int first = 0; first < numbers.length; first += CHUNK_BYTES) {
      deflater.setInput(bytes, 0, spell(numbers, first, bytes));
      while (!deflater.needsInput()) {
        packed.write(deflated, 0, deflater.deflate(deflated));
      }
    }
    deflater.finish();
    while (!deflater.finished()) {
      packed.write(deflated, 0, deflater.deflate(deflated));
    }
    deflater.end();
    return Base64.getEncoder().withoutPadding().encodeToString(packed.toByteArray());
  }

  private static int spell(int[] numbers, int first, byte[] bytes) {
    int size = 0;
    for (int entry = first; entry < Math.min(numbers.length, first + CHUNK_BYTES); entry++) {
      int rest = numbers[entry];
      for (; rest >= 0x80; rest >>>= 7) {
        bytes[size++] = (byte) (rest | 0x80);
      }
      bytes[size++] = (byte) rest;
    }
    return size;
  }
}
