package planish.format.lefdef;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import planish.chip.Antennas;

/**
 * Collects the antenna statements of one LAYER. Those of all gate oxides but the first are skipped.
 */
final class LefAntennas {
  private static final Pattern STATEMENT =
      Pattern.compile(
          "ANTENNA((CUM)?(DIFF)?(SIDE)?AREARATIO|(SIDE)?AREAFACTOR|GATEPLUSDIFF|AREAMINUSDIFF|AREADIFFREDUCEPWL)");
  private static final Pattern NUMBER = Pattern.compile("\\d*\\.?\\d+(?:[eE][-+]?\\d{1,2})?");

  /** By keyword, without its ANTENNA, all that follows it. */
  private final Map<String, String> values = new HashMap<>();

  private boolean firstOxide = true;

  /** Reads the values of this keyword, if it is one of ours. */
  void read(String keyword, Words in) {
    if (keyword.equals("ANTENNAMODEL")) {
      firstOxide = in.at("OXIDE1");
    } else if (STATEMENT.matcher(keyword).matches()) {
      StringJoiner words = new StringJoiner(" ");
      while (!in.at(";")) {
        words.add(in.next());
      }
      keep(keyword + " " + words);
    }
  }

  /** Reads a statement that stands in a property, as a curve of ANTENNAGATEPLUSDIFF must. */
  void readProperty(String text) {
    String statement = text.replace('"', ' ').strip().toUpperCase(Locale.ROOT);
    if (!statement.matches("(?s).*OXIDE([2-9]|1\\d).*")) {
      keep(statement.replaceFirst("OXIDE1", ""));
    }
  }

  private void keep(String statement) {
    Matcher keyword = STATEMENT.matcher(statement);
    if (firstOxide && keyword.lookingAt()) {
      values.put(keyword.group(1), statement.substring(keyword.end()).toUpperCase(Locale.ROOT));
    }
  }

  /** The rules for the top and for the sides, on a layer of this width and thickness in microns. */
  List<Antennas.Rule> rules(double width, double thickness) {
    double[] plus = numbers("GATEPLUSDIFF");
    Antennas.Relief relief =
        new Antennas.Relief(
            curve("AREADIFFREDUCEPWL", Antennas.Curve.ONE),
            number("AREAMINUSDIFF", 0),
            plus.length == 1
                ? new Antennas.Curve(0, 0, 1, plus[0])
                : curve("GATEPLUSDIFF", Antennas.Curve.ZERO));
    return List.of(rule("", width, relief), rule("SIDE", 2 * thickness, relief));
  }

  private Antennas.Rule rule(String side, double perMicron, Antennas.Relief relief) {
    double factor = number(side + "AREAFACTOR", 1);
    boolean diffusionOnly = values.getOrDefault(side + "AREAFACTOR", "").contains("DIFFUSEONLY");
    return new Antennas.Rule(
        !side.isEmpty(),
        perMicron,
        0,
        diffusionOnly ? 1 : factor,
        factor,
        relief,
        limit("", side),
        limit("CUM", side));
  }

  private Antennas.Limit limit(String cumulative, String side) {
    return new Antennas.Limit(
        number(cumulative + side + "AREARATIO", 0),
        curve(cumulative + "DIFF" + side + "AREARATIO", Antennas.Curve.ZERO));
  }

  private double number(String keyword, double otherwise) {
    double[] numbers = numbers(keyword);
    return numbers.length == 0 ? otherwise : numbers[0];
  }

  /** A number, or PWL and its points. */
  private Antennas.Curve curve(String keyword, Antennas.Curve otherwise) {
    double[] numbers = numbers(keyword);
    return numbers.length == 0
        ? otherwise
        : numbers.length % 2 == 0 ? new Antennas.Curve(numbers) : new Antennas.Curve(0, numbers[0]);
  }

  /** Brackets need not stand apart from the numbers. */
  private double[] numbers(String keyword) {
    return NUMBER
        .matcher(values.getOrDefault(keyword, ""))
        .results()
        .mapToDouble(found -> Double.parseDouble(found.group()))
        .toArray();
  }
}
