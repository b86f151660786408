package planish.format;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the readers and writers of JSON share. */
public final class Json {
  /** Gson tells a position only in words. */
  private static final Pattern LINE = Pattern.compile(" at line (\\d+) ");

  private Json() {}

  /** Indented text with a last newline. */
  public static String text(JsonObject json) {
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(json) + "\n";
  }

  /** Whole numbers go without a fraction, so that counts read as integers. */
  public static JsonPrimitive number(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? new JsonPrimitive(Math.round(value)) : new JsonPrimitive(value);
  }

  public static JsonArray strings(List<String> texts) {
    JsonArray array = new JsonArray();
    texts.forEach(array::add);
    return array;
  }

  /** Numbers in their shortest form, with null for NaN. */
  public static JsonArray numbers(double... values) {
    JsonArray array = new JsonArray();
    for (double value : values) {
      array.add(Double.isFinite(value) ? number(value) : JsonNull.INSTANCE);
    }
    return array;
  }

  /** The object in a file. Takes the remedy for one that holds none. */
  public static JsonObject read(Path file, String remedy) {
    String text = TextInput.read(file);
    if (text.isBlank()) {
      throw new InputException(file, "the file is empty", remedy);
    }
    JsonReader reader = new JsonReader(new StringReader(text));
    reader.setStrictness(Strictness.STRICT);
    try {
      JsonElement root = new Gson().getAdapter(JsonElement.class).read(reader);
      if (reader.peek() != JsonToken.END_DOCUMENT || !root.isJsonObject()) {
        throw new InputException(file, "this JSON is not an object", remedy);
      }
      return root.getAsJsonObject();
    } catch (IOException e) {
      Matcher line = LINE.matcher(reader.toString());
      throw new InputException(
          file,
          line.find() ? Long.parseLong(line.group(1)) : 1,
          "the text is not valid JSON here, or ends early",
          remedy);
    }
  }

  /** A member that must be a number from 0 up. */
  public static double amount(Path file, String name, JsonElement value, String remedy) {
    boolean isNumber = value.isJsonPrimitive() && value.getAsJsonPrimitive().isNumber();
    if (!isNumber || !Double.isFinite(value.getAsDouble()) || value.getAsDouble() < 0) {
      throw new InputException(
          file,
          name + " is " + InputException.quote(value.toString()) + ", not a number from 0 up",
          remedy);
    }
    return value.getAsDouble();
  }
}
