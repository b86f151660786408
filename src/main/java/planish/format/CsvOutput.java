package planish.format;

import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

/** Writes a CSV table cell by cell. Text that a spreadsheet would run as a formula stays text. */
public final class CsvOutput {
  private final TextOutput out;
  private boolean inRow;

  /** Starts a table with these column names. */
  public CsvOutput(TextOutput out, String... columns) {
    this.out = out;
    for (String column : columns) {
      text(column);
    }
    endRow();
  }

  public CsvOutput text(String text) {
    String cell = startsFormula(text) ? "'" + text : text;
    boolean plain = true;
    for (int i = 0; i < cell.length() && plain; i++) {
      char c = cell.charAt(i);
      plain = c >= ' ' && c != ',' && c != '"' && c != ';';
    }
    next().put(plain ? cell : Quoted.FORMAT.format(cell));
    return this;
  }

  public CsvOutput number(long value) {
    next().number(value);
    return this;
  }

  /** A number with at most this many decimals, or an empty cell for NaN. */
  public CsvOutput decimal(double value, int places) {
    TextOutput cell = next();
    if (!Double.isNaN(value)) {
      cell.decimal(value, places);
    }
    return this;
  }

  public void endRow() {
    out.put('\n');
    inRow = false;
  }

  /** The text that was written as this cell. */
  static String original(String cell) {
    return cell.startsWith("'") && startsFormula(cell) ? cell.substring(1) : cell;
  }

  /** Looks past apostrophes, so that a name which has its own comes back with them. */
  private static boolean startsFormula(String text) {
    int i = 0;
    while (i < text.length() && text.charAt(i) == '\'') {
      i++;
    }
    return i < text.length() && "=+-@\t\r".indexOf(text.charAt(i)) >= 0;
  }

  private TextOutput next() {
    if (inRow) {
      out.put(',');
    }
    inRow = true;
    return out;
  }

  /** Loaded only when a cell needs it. A spreadsheet may split at semicolons, so those count. */
  private static final class Quoted {
    static final CSVFormat FORMAT = CSVFormat.DEFAULT.builder().setQuoteMode(QuoteMode.ALL).get();
  }
}
