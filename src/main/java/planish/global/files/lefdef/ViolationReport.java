package planish.global.files.lefdef;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import planish.chip.Layout;
import planish.format.InputException;
import planish.format.Tokenizer;
import planish.global.model.EarlierRun;
import planish.global.model.Grid;
import planish.global.survey.GCells;

/**
 * Reads what OpenROAD's {@code detailed_route -output_drc} wrote: for each violation its type, the
 * nets at fault, and a box in microns with its layer.
 */
final class ViolationReport {
  private static final String NUMBER = "\\s*(-?\\d{1,9}(?:\\.\\d{1,20})?)\\s*";
  private static final String POINT = "\\(" + NUMBER + "," + NUMBER + "\\)";
  private static final Pattern BOX =
      Pattern.compile("(?i)bbox\\s*=\\s*" + POINT + "\\s*-\\s*" + POINT + "\\s*on Layer (\\S+)");

  private static final String SOURCES = "srcs:";
  private static final String NET = "net:";
  private static final String TYPE = "violation type:";
  private static final String OTHER_DESIGN =
      "Give the report that detailed_route -output_drc wrote for this design and placement.";
  private static final String CUT_OFF = "The file may be cut off: write or copy it again.";

  /** A net's own violation lies no further than this from its routes, in g-cells. */
  private static final int REACH = 4;

  private final Tokenizer in;
  private final Layout layout;
  private final RouteFile routes;
  private final GCells cells;
  private final List<EarlierRun.Violation> violations = new ArrayList<>();

  // Violations that name nets; those of them whose nets are not there, and the first one's line.
  private int named;
  private int foreign;
  private int foreignLine;

  private ViolationReport(Tokenizer in, Layout layout, RouteFile routes, GCells cells) {
    this.in = in;
    this.layout = layout;
    this.routes = routes;
    this.cells = cells;
  }

  static List<EarlierRun.Violation> read(Path file, Layout layout, RouteFile routes, GCells cells) {
    try (Tokenizer in = new Tokenizer(file)) {
      ViolationReport report = new ViolationReport(in, layout, routes, cells);
      while (in.nextLine()) {
        report.readOne();
      }
      if (2 * report.foreign > report.named) {
        throw new InputException(
            file,
            report.foreignLine,
            "this design has no such net there, and so it is with %d of the report's %d violations"
                .formatted(report.foreign, report.named),
            OTHER_DESIGN);
      }
      return List.copyOf(report.violations);
    }
  }

  private void readOne() {
    String first = line();
    if (!startsWith(first, TYPE)) {
      throw in.error(
          "expected '" + TYPE + "', but found " + InputException.quote(first),
          startsWith(TYPE, first) ? CUT_OFF : FileKinds.hint(first) + OTHER_DESIGN);
    } else if (first.toLowerCase(Locale.ROOT).contains("congestion")) {
      throw in.error(
          "this is the global router's congestion report, not the detailed router's violations",
          OTHER_DESIGN);
    }
    List<String> nets = new ArrayList<>();
    String text = first;
    while (!startsWith(text, "bbox")) {
      boolean more = in.nextLine();
      text = more ? line() : "";
      if (!more || startsWith(text, TYPE)) {
        throw in.error("the last violation has no bbox", CUT_OFF);
      }
      if (startsWith(text, SOURCES)) {
        nets.addAll(nets(text.substring(SOURCES.length()).strip()));
      }
    }
    add(first.substring(TYPE.length()).strip(), nets, text);
  }

  /**
   * Older reports put no kind before a name, and call other things CELL/PIN, PIN/NAME or CELL/OBS.
   */
  private List<String> nets(String sources) {
    List<String> words = List.of(sources.split(" ", -1));
    if (words.stream()
        .anyMatch(word -> word.matches("(?i)(net|[ib]term|pin|inst|obstruction):.*"))) {
      return words.stream()
          .filter(word -> startsWith(word, NET))
          .map(word -> word.substring(NET.length()))
          .toList();
    }
    return words.stream()
        .filter(word -> routes.find(word) >= 0 || !word.matches("(?i)|obstruction|.*/.*"))
        .toList();
  }

  private void add(String type, List<String> nets, String text) {
    Matcher box = BOX.matcher(text);
    if (!box.matches()) {
      throw in.error(
          "expected a box and its layer, but found " + InputException.quote(text), CUT_OFF);
    }
    // A marker that belongs to no layer has a dash.
    int layer = box.group(5).equals("-") ? 0 : layout.library.levelOf(box.group(5));
    if (layer < 0) {
      throw in.error(
          "no LEF defines the layer " + InputException.quote(box.group(5)),
          in.nextLine() ? OTHER_DESIGN : CUT_OFF + " Or else: " + OTHER_DESIGN);
    }
    int[] at = new int[2];
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      double middle =
          (Double.parseDouble(box.group(1 + axis)) + Double.parseDouble(box.group(3 + axis))) / 2;
      at[axis] = (int) (middle * layout.unitsPerMicron);
      long step = cells.along(axis).step();
      if (at[axis] < layout.die.low(axis) - step || at[axis] > layout.die.high(axis) + step) {
        throw in.error("this violation lies outside the die", OTHER_DESIGN);
      }
    }
    named += nets.isEmpty() ? 0 : 1;
    if (!nets.isEmpty() && nets.stream().noneMatch(net -> isNear(net, at)) && foreign++ == 0) {
      foreignLine = in.line();
    }
    int node =
        cells
            .grid()
            .node(cells.alongX().index(at[Grid.X]), cells.alongY().index(at[Grid.Y]), layer);
    // Such a marker only asks the router to look at a place again.
    if (!type.equalsIgnoreCase("Recheck")) {
      violations.add(new EarlierRun.Violation(at[Grid.X], at[Grid.Y], node));
    }
  }

  /** Tools number their nets alike in every design, so a name alone proves little. */
  private boolean isNear(String name, int[] at) {
    int net = routes.find(name);
    if (net < 0 || routes.count(net) == 0) {
      return net >= 0 || layout.specialNets.contains(name);
    }
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      long reach = (long) REACH * cells.along(axis).step();
      boolean before = false;
      boolean after = false;
      for (int entry = 0; entry < routes.count(net); entry++) {
        before |= routes.low(net, entry, axis) - reach <= at[axis];
        after |= routes.high(net, entry, axis) + reach >= at[axis];
      }
      if (!before || !after) {
        return false;
      }
    }
    return true;
  }

  /** The words of the line, with one blank between each two. */
  private String line() {
    StringJoiner words = new StringJoiner(" ");
    while (in.hasMore()) {
      words.add(in.word("a word"));
    }
    return words.toString();
  }

  private static boolean startsWith(String text, String start) {
    return text.regionMatches(true, 0, start, 0, start.length());
  }
}
