package planish.format;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * One table of a recipe, read key by key with its type and range checked. It remembers the keys
 * that were asked for, so that {@link #finish} can refuse any other and name the nearest.
 */
public final class RecipeTable {
  private record Entry(Object value, int line) {}

  private final Path file;
  private final int line;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Set<String> known = new LinkedHashSet<>();

  /** Takes a table that starts on a line; null for one that the recipe leaves out. */
  private RecipeTable(Path file, @Nullable TomlTable table, int line) {
    this.file = file;
    this.line = line;
    if (table != null) {
      add("", table);
    }
  }

  /** The top table of a recipe's text, which may be of any format up to {@code version}. */
  public static RecipeTable read(String name, String text, int version) {
    RecipeTable top = new RecipeTable(Path.of(name), parse(Path.of(name), text), 1);
    if (top.integer("format_version", version, 1, Integer.MAX_VALUE) > version) {
      throw top.error("format_version", "this recipe is for a later planish", "Upgrade planish.");
    }
    return top;
  }

  private void add(String prefix, TomlTable table) {
    for (Map.Entry<String, Object> pair : table.entrySet()) {
      String key = prefix + pair.getKey().toLowerCase(Locale.ROOT);
      TomlPosition position = table.inputPositionOf(List.of(pair.getKey()));
      int at = position == null ? line : position.line();
      // Unquoted, the key delay_worst_0.5 is to TOML the key 5 in a table delay_worst_0.
      if (key.endsWith("_0") && pair.getValue() instanceof TomlTable inner) {
        add(key + ".", inner);
      } else if (entries.put(key, new Entry(pair.getValue(), at)) != null) {
        throw new InputException(file, at, "the key " + key + " stands twice", "Remove one.");
      }
    }
  }

  public Set<String> keys() {
    return entries.keySet();
  }

  public boolean has(String key) {
    known.add(key);
    return entries.containsKey(key);
  }

  public double number(String key, double otherwise, double least, double most) {
    if (!has(key)) {
      return otherwise;
    }
    double value = value(key, Number.class, "a number").doubleValue();
    if (!(value >= least && value <= most)) {
      throw error(
          key,
          key + " is " + shown(value),
          "It must be from " + shown(least) + " to " + shown(most) + ".");
    }
    return value;
  }

  public int integer(String key, int otherwise, int least, int most) {
    double value = number(key, otherwise, least, most);
    if (value != Math.rint(value)) {
      throw error(key, key + " is " + value, "It must be a whole number.");
    }
    return (int) value;
  }

  public boolean flag(String key, boolean otherwise) {
    return has(key) ? value(key, Boolean.class, "true or false") : otherwise;
  }

  public String text(String key, String otherwise) {
    return has(key) ? value(key, String.class, "text in quotes") : otherwise;
  }

  /** One of some words, in lower case. */
  public String choice(String key, String otherwise, Collection<String> words) {
    String word = text(key, otherwise).toLowerCase(Locale.ROOT);
    if (!words.contains(word)) {
      String cause =
          word.isEmpty() ? key + " is missing" : key + " is " + InputException.quote(word);
      throw error(key, cause, Spelling.suggest(word, words));
    }
    return word;
  }

  public RecipeTable table(String key) {
    return new RecipeTable(
        file, has(key) ? value(key, TomlTable.class, "a table") : null, lineOf(key));
  }

  public List<RecipeTable> tables(String key) {
    List<RecipeTable> tables = new ArrayList<>();
    String wanted = "a list of tables, each under [[" + key + "]]";
    TomlArray array = has(key) ? value(key, TomlArray.class, wanted) : null;
    for (int i = 0; array != null && i < array.size(); i++) {
      if (!(array.get(i) instanceof TomlTable table)) {
        throw wrongType(key, wanted);
      }
      tables.add(new RecipeTable(file, table, array.inputPositionOf(i).line()));
    }
    return tables;
  }

  /** A list of pairs of finite numbers. */
  public double[][] points(String key, double largest) {
    String wanted = "a list of [ratio, penalty] pairs, with numbers up to " + shown(largest);
    TomlArray array = value(key, TomlArray.class, wanted);
    double[][] points = new double[array.size()][];
    for (int i = 0; i < points.length; i++) {
      if (!(array.get(i) instanceof TomlArray pair
          && pair.size() == 2
          && pair.get(0) instanceof Number x
          && pair.get(1) instanceof Number y
          && Math.abs(x.doubleValue()) <= largest
          && Math.abs(y.doubleValue()) <= largest)) {
        throw wrongType(key, wanted);
      }
      points[i] = new double[] {x.doubleValue(), y.doubleValue()};
    }
    return points;
  }

  /** Refuses any key that nothing has asked for. */
  public void finish() {
    for (String key : entries.keySet()) {
      if (!known.contains(key)) {
        throw error(key, "unknown key " + InputException.quote(key), Spelling.suggest(key, known));
      }
    }
  }

  public InputException error(String key, String cause, String remedy) {
    return new InputException(file, lineOf(key), cause, remedy);
  }

  private int lineOf(String key) {
    Entry entry = entries.get(key);
    return entry == null ? line : entry.line();
  }

  private <T> T value(String key, Class<T> type, String wanted) {
    known.add(key);
    Entry entry = entries.get(key);
    if (entry == null || !type.isInstance(entry.value())) {
      throw wrongType(key, wanted);
    }
    return type.cast(entry.value());
  }

  private InputException wrongType(String key, String wanted) {
    return error(key, key + " has the wrong kind of value", "It must be " + wanted + ".");
  }

  private static String shown(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  }

  private static TomlParseResult parse(Path file, String text) {
    String remedy = "A recipe is TOML; 'planish recipes balanced' prints one to start from.";
    TomlParseResult toml;
    try {
      toml = Toml.parse(text.replace("\r\n", "\n").replace('\r', '\n'));
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      // The parser gives up like this on some half-formed escapes and on deep nesting.
      throw new InputException(file, "this is not TOML", remedy);
    }
    if (toml.hasErrors()) {
      TomlParseError first = toml.errors().get(0);
      throw new InputException(
          file, first.position().line(), String.valueOf(first.getMessage()), remedy);
    }
    return toml;
  }

  /**
   * The text of a built-in recipe, which lies in a folder of {@code stages/}, or else of the file
   * of that name.
   */
  public static String textOf(String nameOrFile, List<String> builtIn, String folder) {
    if (builtIn.contains(nameOrFile)) {
      return TextInput.resource(
          RecipeTable.class, "/planish/stages/" + folder + nameOrFile + ".toml");
    }
    Path file = Path.of(nameOrFile);
    if (!Files.exists(file) && file.getParent() == null && !nameOrFile.contains(".")) {
      throw new InputException(
          "there is no recipe or file called " + InputException.quote(nameOrFile),
          Spelling.suggest(nameOrFile, builtIn));
    }
    return TextInput.read(file);
  }

  /** Some inputs, and the file that {@link #textOf} would read, if any. */
  public static List<Path> withFile(List<Path> inputs, String nameOrFile, List<String> builtIn) {
    return builtIn.contains(nameOrFile)
        ? inputs
        : Stream.concat(inputs.stream(), Stream.of(Path.of(nameOrFile))).toList();
  }
}
