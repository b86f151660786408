package planish.format;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import planish.model.Design;
import planish.model.NetRules;
import planish.model.NetRules.Rule;
import planish.model.Netlist;

/**
 * Reads the user's orders for single nets: a CSV table with a net's name or a glob in each row. A
 * later row overrides an earlier one cell by cell, and an empty cell changes nothing. Only of
 * slacks does the worst count, since timers write a row for each path or corner.
 */
public final class NetRulesFile {
  private static final List<String> COLUMNS =
      List.of(
          "net",
          "weight",
          "driver",
          "min_layer",
          "max_layer",
          "frozen",
          "slack",
          "max_slowdown",
          "drive_resistance",
          "pin_load");

  private static final List<String> ORDERS = COLUMNS.subList(1, COLUMNS.size());

  private static final double HEAVIEST = 1e6;

  /** In Ω and in fF: beyond any cell. */
  private static final double MOST_DRIVE = 1e9;

  /** A header such as "slack (ns)" or "worst slack", as {@link CsvTable#columns} spells it. */
  private static final Pattern SLACK =
      Pattern.compile("((worst|setup|max|path)_)*slack(_(setup|max))?_?[(\\[]?([pnuµ]?s)?[)\\]]?");

  /** What timers and spreadsheets write where a net has no slack. */
  private static final Pattern NO_SLACK =
      Pattern.compile("(?i)\\+?inf(inity)?|#?n/?a|nan|none|null|unconstrained|-+");

  /** The weight of the net with the worst slack. One whose slack is barely negative has 1. */
  private static final double WORST_WEIGHT = 10;

  /** Tools print the slack of a net on no timed path as a number up to this, or as INF. */
  private static final double ENDLESS_SLACK = 1e300;

  /** A further column this close to a known one is taken for a slip of the finger. */
  private static final int SLIP_LETTERS = 2;

  private NetRulesFile() {}

  /** The design's own rules, with those of the file laid over them. */
  public static NetRules read(Path file, Design design) {
    CsvTable table = CsvTable.read(file, "net");
    String slack = slackColumn(table);
    checkColumns(table, slack);
    Netlist nets = design.nets();
    NetNames names = new NetNames(nets);
    String[] bare = new String[nets.size()];
    Arrays.setAll(bare, net -> NetNames.bare(nets.name(net)));
    Map<Integer, Rule> rules = new HashMap<>();
    for (int net = 0; net < nets.size(); net++) {
      if (!design.rules().of(net).equals(Rule.PLAIN)) {
        rules.put(net, design.rules().of(net));
      }
    }
    Map<Integer, Double> slacks = new HashMap<>();
    table.forEach(
        row -> {
          for (int net :
              design.facts().leftOut().test(row.text("net"))
                  ? new int[0]
                  : matches(row, names, bare)) {
            rules.put(net, amend(rules.getOrDefault(net, Rule.PLAIN), row, design, net));
            if (row.has(slack) && !NO_SLACK.matcher(row.text(slack)).matches()) {
              slacks.merge(net, row.number(slack, -ENDLESS_SLACK, ENDLESS_SLACK), Math::min);
            }
          }
        });
    double worst = slacks.values().stream().mapToDouble(Double::doubleValue).min().orElse(0);
    slacks.forEach(
        (net, least) ->
            rules.computeIfPresent(
                net, (same, rule) -> least < 0 ? critical(rule, least / worst) : rule));
    return new NetRules(rules);
  }

  /**
   * The name of the column of slacks. An unclear one is a further column, unless it is all that the
   * table has.
   */
  private static String slackColumn(CsvTable table) {
    List<String> named =
        table.columns().stream().filter(column -> column.contains("slack")).distinct().toList();
    List<String> fitting = named.stream().filter(SLACK.asMatchPredicate()).toList();
    if (named.isEmpty() || named.contains("slack") || (fitting.size() != 1 && givesOrders(table))) {
      return "slack";
    } else if (fitting.size() != 1) {
      throw table.error(
          "it is not clear whether the setup slack is in "
              + named.stream().map(InputException::quote).collect(Collectors.joining(" or ")),
          "Call that column slack, or take the word out of the header.");
    }
    return fitting.get(0);
  }

  private static boolean givesOrders(CsvTable table) {
    return ORDERS.stream().anyMatch(table::has);
  }

  /** Takes the net's slack as a share of the worst. A weight that the user gave stands. */
  private static Rule critical(Rule rule, double share) {
    double weight = rule.weighted() ? rule.weight() : 1 + (WORST_WEIGHT - 1) * share;
    double slowdown = Double.isFinite(rule.slowdown()) ? rule.slowdown() : 1;
    return new Rule(
        weight,
        true,
        rule.driver(),
        rule.lowest(),
        rule.highest(),
        rule.frozen(),
        true,
        slowdown,
        rule.drive());
  }

  /** Words as near to "slack" as "track" and "clock" are no slips. */
  private static void checkColumns(CsvTable table, String slack) {
    for (String column : table.columns()) {
      if (!COLUMNS.contains(column)
          && (column.matches(".*(layer|freez|froze).*")
              || ORDERS.stream()
                  .anyMatch(
                      known ->
                          !known.equals("slack")
                              && Spelling.distance(column, known) <= SLIP_LETTERS))) {
        throw table.error(
            "unknown column " + InputException.quote(column), Spelling.suggest(column, COLUMNS));
      }
    }
    if (!table.has(slack) && !givesOrders(table)) {
      throw table.error(
          "the table gives no orders", "Add one of the columns " + String.join(", ", ORDERS) + ".");
    }
  }

  private static int[] matches(CsvTable.Row row, NetNames names, String[] bare) {
    String typed = row.text("net");
    int named = names.find(typed);
    if (named >= 0) {
      return new int[] {named};
    }
    String glob = NetNames.bare(typed);
    int[] found = IntStream.range(0, bare.length).filter(net -> matches(glob, bare[net])).toArray();
    if (found.length == 0) {
      throw row.error(
          "no net matches " + InputException.quote(typed),
          "Give a net's name, or a pattern in which * stands for any text and ? for one letter.");
    }
    return found;
  }

  /**
   * Brackets are plain letters here, unlike in the JDK's globs, since bus names are full of them.
   */
  private static boolean matches(String glob, String name) {
    int g = 0;
    int star = -1;
    int resume = 0;
    for (int n = 0; n < name.length(); ) {
      if (g < glob.length() && glob.charAt(g) == '*') {
        star = g++;
        resume = n;
      } else if (g < glob.length() && (glob.charAt(g) == '?' || glob.charAt(g) == name.charAt(n))) {
        g++;
        n++;
      } else if (star >= 0) {
        g = star + 1;
        n = ++resume;
      } else {
        return false;
      }
    }
    return glob.substring(g).chars().allMatch(c -> c == '*');
  }

  private static Rule amend(Rule old, CsvTable.Row row, Design design, int net) {
    int lowest = layer(row, "min_layer", design, old.lowest());
    int highest = layer(row, "max_layer", design, old.highest());
    if (lowest > highest) {
      throw row.error(
          "net " + design.nets().name(net) + " has its min_layer above its max_layer",
          "Swap them, or mend the earlier row that gave the other.");
    }
    return new Rule(
        row.has("weight") ? row.number("weight", 0, HEAVIEST) : old.weight(),
        row.has("weight") || old.weighted(),
        row.has("driver") ? driver(row, design, net) : old.driver(),
        lowest,
        highest,
        row.has("frozen") ? isYes(row) : old.frozen(),
        old.critical(),
        row.has("max_slowdown") ? row.number("max_slowdown", 1, HEAVIEST) : old.slowdown(),
        new NetRules.Drive(
            row.has("drive_resistance")
                ? row.number("drive_resistance", 0, MOST_DRIVE)
                : old.drive().ohms(),
            row.has("pin_load")
                ? row.number("pin_load", 0, MOST_DRIVE)
                : old.drive().sinkFemtofarads()));
  }

  private static int driver(CsvTable.Row row, Design design, int net) {
    Netlist nets = design.nets();
    List<String> pins =
        design.facts().pinNames().apply(nets.fileId(net)).stream().map(NetNames::bare).toList();
    String typed = NetNames.bare(row.text("driver"));
    if (!pins.isEmpty() && !typed.matches("[-+\\d.,\\s]+")) {
      if (!pins.contains(typed)) {
        throw row.error(
            "net " + nets.name(net) + " has no pin " + InputException.quote(typed),
            Spelling.suggest(typed, pins));
      }
      return pins.indexOf(typed);
    }
    try {
      return row.integer("driver", 1, nets.pinCount(net)) - 1;
    } catch (InputException e) {
      throw e.withHint("It counts the pins of net " + nets.name(net) + " from 1.");
    }
  }

  private static int layer(CsvTable.Row row, String column, Design design, int otherwise) {
    return row.has(column)
        ? TechnologyFile.layer(row, column, design.layers(), design.grid().layers())
        : otherwise;
  }

  private static boolean isYes(CsvTable.Row row) {
    return switch (row.text("frozen").toLowerCase(Locale.ROOT)) {
      case "yes", "y", "true", "1", "x", "frozen" -> true;
      case "no", "n", "false", "0" -> false;
      default ->
          throw row.error(
              "frozen is " + InputException.quote(row.text("frozen")), "Write yes or no.");
    };
  }
}
