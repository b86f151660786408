package planish.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import planish.format.OutputFolder;
import planish.global.pipeline.Refiner;
import planish.global.pipeline.Result;
import planish.global.report.Brief;
import planish.global.report.OutputFiles;
import planish.global.report.Summary;
import planish.parallel.Workers;

/**
 * The options of the commands that assign tracks to global routes, and the frame in which they run.
 */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ResultOptions {
  @Mixin OutputOptions output;

  @Option(
      names = "--no-local-nets",
      description = "Assign tracks without the trunks of local nets, to see what those contribute.")
  private boolean noLocalNets;

  /** Checks the folder, does the job, writes its files and prints its summary. */
  Result produce(
      RunOptions run,
      ReportOptions report,
      boolean refines,
      List<Path> inputs,
      Function<Refiner, Result> job) {
    Result result;
    try (Workers workers = run.workers();
        Progress progress = run.progress();
        OutputFolder folder = new OutputFolder(output.folder, OutputFiles.names(refines), inputs)) {
      result = job.apply(new Refiner(workers, output.seed, !noLocalNets, progress));
      progress.accept("writing");
      OutputFiles.write(result, folder, workers);
    }
    run.print(
        (report.isBrief() ? Brief.of(result) : Summary.of(result) + "\n")
            + "The results are in "
            + output.folder
            + ".\n");
    return result;
  }
}
