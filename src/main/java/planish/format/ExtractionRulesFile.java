package planish.format;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import planish.chip.GCells;
import planish.chip.Layout;
import planish.chip.Metal;
import planish.model.Technology;
import planish.model.WireType;

/**
 * Takes the wires' capacitance from a rules file of OpenRCX.
 *
 * <p>The file has a table for each layer and each pair of layers below and above it. A row gives,
 * for one side of a wire and a gap to its neighbour, the coupling and the fringe in pF per µm.
 * Crossing wires cover the next layers only in part, so a wire gets the mean of the tables with and
 * without each of them.
 */
public final class ExtractionRulesFile {
  private static final String REMEDY =
      "Give the file that extract_parasitics takes as -ext_model_file.";
  private static final double FEMTO_PER_PICO = 1000;

  /** In pF per µm: far beyond any wire. */
  private static final double MOST = 1;

  private final Tokenizer in;
  private int layerCount;

  /** By the words that head a table, the capacitance of a wire's side at each gap. */
  private final Map<String, NavigableMap<Double, Double>> tables = new HashMap<>();

  private ExtractionRulesFile(Tokenizer in) {
    this.in = in;
  }

  /** A design's technology with the file's capacitances. */
  public static Technology read(Path file, Technology old, Layout layout, GCells cells) {
    try (Tokenizer in = new Tokenizer(file)) {
      ExtractionRulesFile rules = new ExtractionRulesFile(in);
      rules.readTables();
      List<String> uncovered = new ArrayList<>();
      List<Technology.LayerValues> layers = new ArrayList<>();
      for (int layer = 0; layer < layout.layers(); layer++) {
        Metal metal = layout.metal(layer);
        double gap =
            Math.max(metal.spacing(), layout.pitch(layer) - metal.width()) / layout.unitsPerMicron;
        double microns = (double) cells.along(metal.axis()).step() / layout.unitsPerMicron;
        Technology.LayerValues values = old.layer(layer);
        if (!rules.covers(layer + 1)) {
          uncovered.add(metal.name());
          layers.add(values);
          continue;
        }
        double alone = FEMTO_PER_PICO * microns * rules.side(layer + 1, Double.POSITIVE_INFINITY);
        double near = FEMTO_PER_PICO * microns * rules.side(layer + 1, gap);
        Map<WireType, Technology.Wire> wires = new EnumMap<>(values.wires());
        wires.put(
            WireType.DEFAULT,
            new Technology.Wire(
                values.wire(WireType.DEFAULT).resistance(), 2 * alone, Math.max(0, near - alone)));
        layers.add(new Technology.LayerValues(wires, values.viaResistance(), values.viaSize()));
      }
      return new Technology(
          "capacitance from "
              + file.getFileName()
              + (uncovered.isEmpty() ? "" : " but for " + String.join(", ", uncovered))
              + ", and the rest from "
              + old.source(),
          List.copyOf(layers),
          true);
    }
  }

  /** A layer whose tables are missing altogether counts, so that a cut-off file is an error. */
  private boolean covers(int layer) {
    List<Integer> own =
        tables.entrySet().stream()
            .filter(table -> table.getKey().startsWith(layer + " "))
            .map(table -> table.getValue().size())
            .toList();
    return layer <= layerCount && (own.isEmpty() || own.stream().anyMatch(rows -> rows > 0));
  }

  private void readTables() {
    String heading = "";
    while (in.nextLine()) {
      List<String> words = words();
      if (words.get(0).equalsIgnoreCase("LayerCount") && words.size() == 2) {
        layerCount = (int) number(words.get(1), Limits.LAYERS);
      } else if (words.get(0).equalsIgnoreCase("Metal")) {
        heading = String.join(" ", words.subList(1, words.size())).toUpperCase(Locale.ROOT);
      } else if (words.get(0).equalsIgnoreCase("DIST")
          && heading.matches("\\d+ OVER \\d+( UNDER \\d+)?")) {
        // Of several widths or corners, the first counts.
        tables.putIfAbsent(heading, readRows());
      }
    }
    if (layerCount < 1) {
      throw new InputException(
          in.file(), "this is no rules file of OpenRCX: it has no LayerCount", REMEDY);
    }
  }

  private NavigableMap<Double, Double> readRows() {
    TreeMap<Double, Double> rows = new TreeMap<>();
    while (true) {
      in.requireLine("the END DIST of its last table");
      List<String> words = words();
      if (words.get(0).equalsIgnoreCase("END")) {
        return rows;
      } else if (words.size() < 3) {
        throw in.error(
            "a row needs a gap, a coupling and a fringe", "The file may be cut off. " + REMEDY);
      }
      rows.put(
          number(words.get(0), Limits.COORDINATE),
          number(words.get(1), MOST) + number(words.get(2), MOST));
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

  /**
   * The capacitance of one side of a wire on a layer, counted from 1, with a neighbour this far.
   */
  private double side(int layer, double gap) {
    DoubleArrayList values = new DoubleArrayList();
    for (int below = layer - 1; below >= layer - 2; below--) {
      for (int above = layer + 1; above <= layer + 2; above++) {
        String over = layer + " OVER " + Math.max(0, below);
        NavigableMap<Double, Double> rows =
            tables.getOrDefault(over + " UNDER " + above, tables.get(over));
        if (rows != null && !rows.isEmpty()) {
          values.add(at(rows, gap));
        }
      }
    }
    return values
        .doubleStream()
        .average()
        .orElseThrow(
            () ->
                new InputException(
                    in.file(),
                    "there is no table for layer " + layer,
                    "The file may be cut off. " + REMEDY));
  }

  private static double at(NavigableMap<Double, Double> rows, double gap) {
    Map.Entry<Double, Double> low =
        Objects.requireNonNullElse(rows.floorEntry(gap), rows.firstEntry());
    Map.Entry<Double, Double> high =
        Objects.requireNonNullElse(rows.ceilingEntry(gap), rows.lastEntry());
    double span = high.getKey() - low.getKey();
    return span == 0
        ? low.getValue()
        : low.getValue() + (high.getValue() - low.getValue()) * (gap - low.getKey()) / span;
  }
}
