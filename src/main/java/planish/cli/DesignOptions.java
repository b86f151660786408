package planish.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import planish.global.files.Inputs;
import planish.global.files.lefdef.LefDefOptions;

/** The options that say how to read a design. */
final class DesignOptions {
  @Option(
      names = "--lef",
      paramLabel = "F",
      description = "For a DEF: its technology, or a cell library. Repeat it for each.")
  private List<Path> lefs = new ArrayList<>();

  @Option(
      names = "--layers",
      paramLabel = "M2-M7",
      description = "For a DEF: the layers for wires (default: those that ROUTES has wires on).")
  private @Nullable String layers;

  @Option(
      names = "--clock-layers",
      paramLabel = "M4-M7",
      description = "For a DEF: further layers that clock nets may use.")
  private @Nullable String clockLayers;

  @Option(
      names = "--adjust",
      paramLabel = "M2-M3=0.5",
      description = "For a DEF: the share of those layers' tracks to hold back. Repeatable.")
  private List<String> adjustments = new ArrayList<>();

  @Option(
      names = "--spend-reserve",
      description =
          "For a DEF: use the tracks that --adjust holds back, unless it shuts the layer.")
  private boolean spendReserve;

  @Option(
      names = "--extraction-rules",
      paramLabel = "F",
      description = "For a DEF: OpenRCX's rules, for capacitance as extraction will find it.")
  private @Nullable Path extractionRules;

  /** Between refine_routes and planish alone. */
  @Option(names = "--router-state", hidden = true)
  private @Nullable Path routerState;

  @Option(
      names = "--gcell",
      paramLabel = "MICRONS",
      description = "For a DEF: a g-cell's side, or WIDTHxHEIGHT (default: as in ROUTES).")
  private @Nullable String gcell;

  @Option(
      names = "--tech",
      paramLabel = "F.csv",
      description = "Resistance, capacitance and via size by layer.")
  private @Nullable Path technology;

  @Option(
      names = "--nets",
      paramLabel = "F.csv",
      description = "By net or glob: slack, weight, driver, min_layer, max_layer, frozen and more.")
  private @Nullable Path netRules;

  @Option(
      names = "--wire-types",
      paramLabel = "F.csv",
      description = "The parallel and wide wires of ROUTES, as refine wrote them.")
  private @Nullable Path wireTypes;

  Inputs inputs(Path design, Path routes, boolean flat) {
    LefDefOptions lefDef =
        new LefDefOptions(
            lefs,
            gcell,
            layers,
            clockLayers,
            adjustments,
            null,
            null,
            spendReserve,
            extractionRules,
            routerState);
    return new Inputs(design, routes, technology, netRules, wireTypes, lefDef, flat);
  }
}
