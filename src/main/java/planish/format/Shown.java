package planish.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Figures as people read them. */
public final class Shown {
  private Shown() {}

  /** A figure rounded for the eye. */
  public static String number(double value) {
    boolean whole = value == Math.rint(value) || Math.abs(value) >= 1000;
    return whole
        ? String.format(Locale.ROOT, "%,.0f", value)
        : new BigDecimal(value, new MathContext(4)).toPlainString();
  }

  /**
   * An estimate, with no more than this many digits that mean anything, and at most one decimal.
   */
  public static String roughly(double value, int digits) {
    double rounded = new BigDecimal(value, new MathContext(digits)).doubleValue();
    return rounded >= 10 || rounded == Math.rint(rounded)
        ? number(Math.rint(rounded))
        : String.format(Locale.ROOT, "%.1f", rounded);
  }

  /** How a figure changed, in percent. */
  public static String change(double before, double after) {
    if (before == after) {
      return "same";
    }
    double percent = 100 * (after / before - 1);
    return Double.isFinite(percent) ? String.format(Locale.ROOT, "%+.1f%%", percent) : "new";
  }

  /** The first few of some names, and how many more there are. */
  public static String some(List<String> names, int most) {
    return String.join(", ", names.subList(0, Math.min(most, names.size())))
        + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
  }

  /** Rows in columns: the first to the left, the others to the right. */
  public static String table(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(
        row -> Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length())));
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String pad = " ".repeat(widths[column] - row.get(column).length());
        line.append(column == 0 ? row.get(0) + pad : "  " + pad + row.get(column));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
