package planish.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planish.chip.CapacitanceTables;
import planish.chip.CapacitanceTables.Context;
import planish.chip.CapacitanceTables.Table;
import planish.chip.Layout;

/**
 * Reads the capacitances in a rules file of OpenRCX.
 *
 * <p>The file has a table for each layer and each pair of layers below and above it. A row gives,
 * for one side of a wire and a gap to its neighbour, the coupling and the fringe in pF per µm.
 */
public final class ExtractionRulesFile {
  private static final String REMEDY =
      "Give the file that extract_parasitics takes as -ext_model_file.";
  private static final String CUT_OFF = "The file may be cut off. " + REMEDY;
  private static final double FEMTO_PER_PICO = 1000;

  /** In pF per µm: far beyond any wire. */
  private static final double MOST = 1;

  /** Tables for wires this much wider or narrower than the LEF's are for other wires. */
  private static final double WIDTH_TOLERANCE = 1.25;

  private static final Pattern HEADING =
      Pattern.compile("(\\d{1,2})(?: OVER (\\d{1,2}))?(?: (DIAG)?UNDER (\\d{1,2}))?");

  private final Tokenizer in;
  private final Layout layout;
  private final Map<Context, Table> sides = new HashMap<>();
  private final Map<Context, Table> diagonals = new HashMap<>();
  private final List<String> notes = new ArrayList<>();

  /** By layer, the width in µm of the wires that its tables are for. */
  private final Map<Integer, Double> widths = new TreeMap<>();

  /** The layers that have any table, even an empty one. */
  private final BitSet mentioned = new BitSet();

  private int layerCount;
  private int skipped;
  private List<String> corners = List.of();
  private int models;
  private boolean inModel;

  private ExtractionRulesFile(Tokenizer in, Layout layout) {
    this.in = in;
    this.layout = layout;
  }

  /** Reads the file, and checks that it is whole and of this layout's technology. */
  public static CapacitanceTables read(Path file, Layout layout) {
    try (Tokenizer in = new Tokenizer(file)) {
      ExtractionRulesFile rules = new ExtractionRulesFile(in, layout);
      rules.readTables();
      rules.checkWhole();
      rules.checkWidths();
      rules.noteCorner();
      return new CapacitanceTables(
          String.valueOf(file.getFileName()), rules.sides, rules.diagonals, rules.notes);
    }
  }

  private void readTables() {
    String heading = "";
    while (in.nextLine()) {
      List<String> words = words();
      String first = words.get(0).toUpperCase(Locale.ROOT);
      if (first.equals("LAYERCOUNT") && words.size() == 2) {
        layerCount = (int) number(words.get(1), Limits.LAYERS);
        // Rules for more layers than the front has count those on the back too.
        skipped = layerCount > layout.layers() ? layout.library.layersBeneath : 0;
        layerCount -= skipped;
      } else if (first.equals("CORNERS") && words.contains(":")) {
        corners = words.subList(words.indexOf(":") + 1, words.size());
      } else if (first.equals("DENSITYMODEL")) {
        models++;
        inModel = true;
      } else if (first.equals("END")
          && words.size() > 1
          && words.get(1).equalsIgnoreCase("DensityModel")) {
        inModel = false;
      } else if (first.equals("METAL")) {
        heading = String.join(" ", words.subList(1, words.size())).toUpperCase(Locale.ROOT);
      } else if (first.equals("DIST") && Math.max(0, models - 1) == corner()) {
        Matcher parts = HEADING.matcher(heading);
        if (parts.matches() && heading.contains(" ")) {
          readTable(parts, words);
        }
      }
    }
  }

  /** The typical one, if the corners are named, and else the first. */
  private int corner() {
    return IntStream.range(0, corners.size())
        .filter(i -> corners.get(i).matches("(?i).*(nom|typ).*"))
        .findFirst()
        .orElse(0);
  }

  private void readTable(Matcher heading, List<String> header) {
    Context context =
        new Context(layer(heading.group(1)), layer(heading.group(2)), layer(heading.group(4)));
    boolean diagonal = heading.group(3) != null;
    int widthAt = header.indexOf("width") + 1;
    if (!diagonal && widthAt > 0 && widthAt < header.size()) {
      widths.putIfAbsent(context.layer(), number(header.get(widthAt), Limits.COORDINATE));
    }
    mentioned.set(Math.max(0, context.layer() + 1));
    TreeMap<Double, double[]> rows = new TreeMap<>();
    for (List<String> row = nextRow(); !row.get(0).equalsIgnoreCase("END"); row = nextRow()) {
      if (row.size() < 3) {
        throw in.error("a row needs a gap, a coupling and a fringe", CUT_OFF);
      }
      double[] values = {number(row.get(1), MOST), number(row.get(2), MOST)};
      if (!diagonal && values[0] + values[1] < 0) {
        throw in.error(
            "this row gives a wire a negative capacitance", "Generate the rules again. " + REMEDY);
      }
      rows.put(number(row.get(0), Limits.COORDINATE), values);
    }
    if (!rows.isEmpty()) {
      // Of several widths, the first counts.
      (diagonal ? diagonals : sides)
          .putIfAbsent(
              context,
              new Table(
                  rows.keySet().stream().mapToDouble(gap -> gap).toArray(),
                  rows.values().stream().mapToDouble(row -> FEMTO_PER_PICO * row[0]).toArray(),
                  rows.values().stream().mapToDouble(row -> FEMTO_PER_PICO * row[1]).toArray()));
    }
  }

  private int layer(@Nullable String number) {
    return number == null
        ? CapacitanceTables.OPEN
        : Math.max(CapacitanceTables.OPEN, Integer.parseInt(number) - 1 - skipped);
  }

  private List<String> nextRow() {
    in.requireLine("the END DIST of its last table");
    return words();
  }

  private void checkWhole() {
    if (layerCount < 1) {
      throw new InputException(
          in.file(), "this is no rules file of OpenRCX: it has no LayerCount", REMEDY);
    }
    int missing = mentioned.nextClearBit(1);
    if (missing <= Math.min(layerCount, layout.layers())) {
      throw new InputException(
          in.file(), "there is no table for layer " + (missing + skipped), CUT_OFF);
    } else if (inModel || models < corners.size()) {
      throw in.error("the file ends before the END DensityModel of its last corner", CUT_OFF);
    }
    sides.keySet().removeIf(context -> context.layer() < 0 || context.layer() >= layerCount);
    // A layer with no table over the bare substrate takes that of its farthest neighbours.
    List<Context> farthestFirst =
        sides.keySet().stream()
            .sorted(
                Comparator.comparing((Context context) -> context.above() >= 0)
                    .thenComparingInt(Context::below)
                    .thenComparingInt(context -> -context.above()))
            .toList();
    for (Context context : farthestFirst) {
      sides.putIfAbsent(
          new Context(context.layer(), CapacitanceTables.OPEN, CapacitanceTables.OPEN),
          sides.get(context));
    }
  }

  private void checkWidths() {
    widths.keySet().removeIf(layer -> layer < 0 || layer >= layout.layers());
    widths.values().removeIf(width -> width <= 0);
    List<String> misfits = new ArrayList<>();
    widths.forEach(
        (layer, width) -> {
          double own = (double) layout.metal(layer).width() / layout.unitsPerMicron;
          if (Math.max(own / width, width / own) > WIDTH_TOLERANCE) {
            misfits.add(
                "%s um on %s, where the LEF has %s"
                    .formatted(width, layout.metal(layer).name(), own));
          }
        });
    if (2 * misfits.size() > widths.size()) {
      throw new InputException(
          in.file(),
          "these rules are another technology's: they are for wires of " + misfits.get(0),
          "Give the rules that go with this LEF.");
    } else if (!misfits.isEmpty()) {
      notes.add(
          "%s does not fit every layer: it is for wires of %s."
              .formatted(in.file().getFileName(), String.join("; ", misfits)));
    }
  }

  private void noteCorner() {
    if (models > 1) {
      notes.add(
          "%s has %d corners; capacitance is that of %s."
              .formatted(
                  in.file().getFileName(),
                  models,
                  corners.isEmpty() ? "the first" : corners.get(corner())));
    }
  }

  private List<String> words() {
    List<String> words = new ArrayList<>();
    do {
      words.add(in.word("a word"));
    } while (in.hasMore());
    return words;
  }

  private double number(String word, double most) {
    try {
      double value = Double.parseDouble(word);
      if (Math.abs(value) <= most) {
        return value;
      }
    } catch (NumberFormatException e) {
      throw in.error(InputException.quote(word) + " is no number", REMEDY);
    }
    throw in.error("the value " + word + " is out of all range", REMEDY);
  }
}
