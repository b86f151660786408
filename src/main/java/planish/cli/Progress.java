package planish.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Shows what long work is doing. On a terminal one line is rewritten in place; in a log there is a
 * plain line every few seconds. Short work shows nothing.
 */
final class Progress implements Consumer<String>, AutoCloseable {
  /** The launcher sets this where standard error is a terminal, which Java 17 cannot tell. */
  private static final String TERMINAL_PROPERTY = "planish.terminal";

  private static final double TERMINAL_SECONDS = 0.2;
  private static final double LOG_SECONDS = 2;

  /** A line that wrapped could not be rewritten. */
  private static final int TERMINAL_COLUMNS = 79;

  private final PrintWriter err;
  private final boolean quiet;
  private final boolean terminal = Boolean.getBoolean(TERMINAL_PROPERTY);
  private final long began = System.nanoTime();
  private double shownAt;
  private int width;

  Progress(PrintWriter err, boolean quiet) {
    this.err = err;
    this.quiet = quiet;
  }

  @Override
  public void accept(String what) {
    double seconds = (System.nanoTime() - began) / 1e9;
    if (quiet || seconds - shownAt < (terminal ? TERMINAL_SECONDS : LOG_SECONDS)) {
      return;
    }
    shownAt = seconds;
    String line = String.format(Locale.ROOT, "[%6.1f s] %s", seconds, what);
    if (terminal) {
      close();
      width = Math.min(line.length(), TERMINAL_COLUMNS);
      err.print(line.substring(0, width));
    } else {
      err.println(line);
    }
    err.flush();
  }

  /** Wipes the line. */
  @Override
  public void close() {
    if (width > 0) {
      err.print("\r" + " ".repeat(width) + "\r");
      err.flush();
      width = 0;
    }
  }
}
