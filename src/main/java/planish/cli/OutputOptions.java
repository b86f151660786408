package planish.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The options of every command that fills an output folder. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      required = true,
      description = "The folder for the results; made if need be.")
  Path folder;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the order of moves (default: 1).")
  long seed = 1;
}
