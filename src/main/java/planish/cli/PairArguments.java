package planish.cli;

import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import planish.global.files.Inputs;

/** A design and one solution of it. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PairArguments {
  @Parameters(index = "0", paramLabel = "DESIGN", description = "An ISPD 2008 design, or a DEF.")
  private Path design;

  @Parameters(
      index = "1",
      paramLabel = "ROUTES",
      description = "Its global routing: ISPD 2008 routes, or guides or segments.")
  private Path routes;

  @Mixin private DesignOptions options;

  Inputs inputs(boolean flat) {
    return options.inputs(design, routes, flat);
  }
}
