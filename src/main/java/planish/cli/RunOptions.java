package planish.cli;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import planish.parallel.Workers;

/** The options that say how to run, and where a command prints. */
@SuppressWarnings("NullAway.Init") // picocli fills the spec.
final class RunOptions {
  private static final int MOST_THREADS = 1024;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use (default: all cores). The result is the same for any number.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = {"-q", "--quiet"},
      description = "Show no progress.")
  private boolean quiet;

  Workers workers() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new ParameterException(
          command.commandLine(),
          "--threads is " + threads + "; it must be from 1 to " + MOST_THREADS + ".");
    }
    return new Workers(threads);
  }

  Progress progress() {
    return new Progress(command.commandLine().getErr(), quiet);
  }

  /** Prints figures, to standard output. */
  void print(String text) {
    command.commandLine().getOut().print(text);
    command.commandLine().getOut().flush();
  }

  /** Prints a remark, to standard error. */
  void remark(String line) {
    command.commandLine().getErr().println(line);
  }

  /** Refuses the first of some options that was given, for a reason. */
  void refuse(List<String> options, String reason) {
    for (String option : options) {
      if (command.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new ParameterException(command.commandLine(), option + " " + reason);
      }
    }
  }
}
