package planish.format.lefdef;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import planish.model.Antennas;

/**
 * Collects the antenna statements of one LAYER. Those of all gate oxides but the first are skipped.
 */
final class LefAntennas {
  private static final Pattern RATIO = Pattern.compile("ANTENNA(CUM)?(DIFF)?(SIDE)?AREARATIO");
  private static final Pattern NUMBER = Pattern.compile("\\d*\\.?\\d+(?:[eE][-+]?\\d{1,2})?");

  /** By keyword, the points of its limit. */
  private final Map<String, double[]> limits = new HashMap<>();

  private double areaFactor = 1;
  private double sideFactor = 1;
  private boolean firstOxide = true;

  /** Reads the values of this keyword, if it is one of ours. */
  void read(String keyword, Words in) {
    if (keyword.equals("ANTENNAMODEL")) {
      firstOxide = in.at("OXIDE1");
    } else if (firstOxide && RATIO.matcher(keyword).matches()) {
      limits.put(keyword, points(in));
    } else if (firstOxide && keyword.endsWith("AREAFACTOR") && in.atNumber()) {
      double factor = in.number("an antenna factor");
      areaFactor = keyword.equals("ANTENNAAREAFACTOR") ? factor : areaFactor;
      sideFactor = keyword.equals("ANTENNASIDEAREAFACTOR") ? factor : sideFactor;
    }
  }

  /** The rules, for a layer of this width and thickness in microns. */
  List<Antennas.Rule> rules(double width, double thickness) {
    List<Antennas.Rule> rules = new ArrayList<>();
    for (String cumulative : List.of("", "CUM")) {
      for (String side : List.of("", "SIDE")) {
        // As in OpenROAD, a plain ratio holds even with diffusion.
        double[] points = limits.get("ANTENNA" + cumulative + side + "AREARATIO");
        points =
            points != null
                ? points
                : limits.get("ANTENNA" + cumulative + "DIFF" + side + "AREARATIO");
        double perMicron = side.isEmpty() ? areaFactor * width : sideFactor * 2 * thickness;
        if (points != null && points[1] > 0 && perMicron > 0) {
          rules.add(new Antennas.Rule(perMicron, !cumulative.isEmpty(), points));
        }
      }
    }
    return rules;
  }

  /** A number, or PWL and its points. Brackets need not stand apart from the numbers. */
  private static double[] points(Words in) {
    DoubleArrayList numbers = new DoubleArrayList();
    while (!in.at(";")) {
      NUMBER
          .matcher(in.next())
          .results()
          .forEach(found -> numbers.add(Double.parseDouble(found.group())));
    }
    boolean curve = numbers.size() > 1 && numbers.size() % 2 == 0;
    return curve
        ? numbers.toDoubleArray()
        : new double[] {0, numbers.isEmpty() ? 0 : numbers.getDouble(0)};
  }
}
