package planish.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import planish.format.Inputs;

/** The options that say how to read a design. */
final class DesignOptions {
  @Option(
      names = "--tech",
      paramLabel = "F.csv",
      description = "Resistance, capacitance and via size by layer.")
  private @Nullable Path technology;

  @Option(
      names = "--nets",
      paramLabel = "F.csv",
      description = "By net or glob: weight, driver, min_layer, max_layer, frozen.")
  private @Nullable Path netRules;

  @Option(
      names = "--wire-types",
      paramLabel = "F.csv",
      description = "The parallel and wide wires of ROUTES, as refine wrote them.")
  private @Nullable Path wireTypes;

  Inputs inputs(Path design, Path routes, boolean flat) {
    return new Inputs(design, routes, technology, netRules, wireTypes, flat);
  }
}
