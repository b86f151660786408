package planish.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import planish.format.InputException;
import planish.global.files.RoutedDesign;
import planish.global.metrics.Figures;
import planish.global.metrics.detailed.Outlook;

/** The options that say how much a command prints, and when its verdict stops a flow. */
final class ReportOptions {
  /** The launcher sets this where standard output is a terminal. */
  static final String READER_PROPERTY = "planish.reader";

  /** The verdicts that can stop a flow. */
  enum Threshold {
    SLOW,
    UNLIKELY
  }

  @Option(names = "--all", description = "Print every figure, as when the output is piped.")
  private boolean all;

  @Option(names = "--brief", description = "Print the short form, as at a terminal.")
  private boolean brief;

  @Option(
      names = "--fail-if",
      paramLabel = "slow|unlikely",
      description = "For a DEF: exit with 3 if the verdict on detailed routing is that or worse.")
  private @Nullable Threshold failIf;

  boolean isBrief() {
    return !all && (brief || Boolean.getBoolean(READER_PROPERTY));
  }

  /** Refuses {@code --fail-if} where there will be no verdict. */
  RoutedDesign checked(RoutedDesign input) {
    if (failIf != null && !input.design().terrain().isKnown()) {
      throw new InputException(
          input.designFile(),
          "an ISPD 2008 design gets no verdict on detailed routing",
          "Leave out --fail-if: it is for a DEF.");
    }
    return input;
  }

  /** The exit code of a run that ended with these figures. */
  int exitCode(Figures figures) {
    if (failIf == null) {
      return Main.DONE;
    }
    Outlook outlook = Outlook.of(figures);
    boolean fails =
        outlook == Outlook.UNLIKELY || (outlook == Outlook.SLOW && failIf == Threshold.SLOW);
    return fails ? Main.TOO_HARD : Main.DONE;
  }
}
