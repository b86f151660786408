package planish.global.files.lefdef;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import planish.chip.Layout;
import planish.format.InputException;
import planish.format.NetNames;
import planish.format.Tokenizer;
import planish.format.lefdef.DefListener;
import planish.format.lefdef.DefReader;
import planish.global.files.RoutedDesign;
import planish.global.model.Design;
import planish.global.model.EarlierRun;
import planish.global.model.Solution;
import planish.global.modelling.ChipModel;
import planish.global.modelling.RoutingSetup;
import planish.global.survey.FreeTracks;
import planish.global.survey.GCells;
import planish.global.trees.Routes;

/**
 * Reads a DEF, its LEFs, and its guides or segments, and has {@link ChipModel} make a design of
 * them.
 */
public final class LefDefReader {
  private final Layout layout;
  private final RouteFile file;
  private final GCells cells;
  private final RoutingSetup setup;
  private final ChipModel chip;
  private final Routes routes;

  private LefDefReader(Tokenizer def, Tokenizer routeText, LefDefOptions options) {
    layout = DefReader.read(def, options.lefs(), DefListener.NONE);
    BitSet signal = options.layerRange(layout.library);
    BitSet clock = options.clockRange(layout.library);
    float[] adjustments = options.adjustmentByLayer(layout.library);
    file = RouteFile.read(routeText, layout);
    cells = GridFinder.find(layout, file, options);
    Path state = options.routerState();
    FreeTracks free =
        state == null ? FreeTracks.none() : RouterStateFile.read(state, layout, cells);
    setup = new RoutingSetup(signal, clock, adjustments, options.spendReserve(), free);
    chip = new ChipModel(layout, cells, file.boxes(cells), setup);
    routes = chip.routes();
    new NetFates(layout, file, routes).refuseForeign();
    refuseWiresWithoutTracks(def.file());
  }

  /** Reads a DEF and its guide or segment file, each from its first line. */
  public static RoutedDesign read(Tokenizer def, Tokenizer routes, LefDefOptions options) {
    LefDefReader reader = new LefDefReader(def, routes, options);
    Solution solution = reader.routes.solution();
    Design design = reader.chip.design(solution, reader.earlierRun(options), reader::isLeftOut);
    return new RoutedDesign(
        design,
        solution,
        reader.chip,
        def.file(),
        routes.file(),
        reader.routes.listed().map(reader.file::line).toArray(),
        new RouteOutput(reader.chip, reader.file.scale()),
        reader.notes(design, options));
  }

  private IntStream withoutTracks(BitSet layers) {
    return layers.stream()
        .filter(layer -> layout.tracks(layer, layout.metal(layer).axis()).isEmpty());
  }

  private String names(IntStream layers) {
    return layers.mapToObj(layer -> layout.metal(layer).name()).collect(Collectors.joining(", "));
  }

  /** Wires out of range are moved anyway, and those on the first layer only lead to pins. */
  private void refuseWiresWithoutTracks(Path def) {
    BitSet wired = Routes.wiredLayers(cells.grid(), routes.solution());
    BitSet range = setup.signalLayers();
    if (range != null) {
      wired.and(range);
    }
    wired.clear(0);
    String names = names(withoutTracks(wired));
    if (!names.isEmpty()) {
      throw new InputException(
          def,
          "the routes have wires on " + names + ", where the DEF has no tracks in their direction",
          "Add its TRACKS (make_tracks), or give --layers without it.");
    }
  }

  private EarlierRun earlierRun(LefDefOptions options) {
    Path report = options.violations();
    Path routed = options.routed();
    return new EarlierRun(
        report == null ? null : ViolationReport.read(report, layout, file, cells),
        routed == null ? null : RoutedWires.read(routed, options.lefs(), layout, cells, routes));
  }

  private boolean isLeftOut(String name) {
    int net = file.find(name);
    return net >= 0
        ? routes.inNetlist(net) < 0
        : layout.specialNets.stream().map(NetNames::bare).anyMatch(NetNames.bare(name)::equals);
  }

  private List<String> notes(Design design, LefDefOptions options) {
    List<String> notes = new ArrayList<>();
    notes.add(
        "G-cells are %s by %s um, from %s."
            .formatted(microns(cells.alongX()), microns(cells.alongY()), cells.source()));
    if (file.scale() > 1) {
      notes.add(
          "The routes are in the LEF's %d units to a micron, not the DEF's %d, and are written back so."
              .formatted(layout.library.databaseUnits, layout.unitsPerMicron));
    }
    if (setup.signalLayers() == null) {
      String names = String.join(", ", design.openLayers());
      notes.add(
          "Without --layers, wires go only on the layers that the input has wires on: "
              + (names.isEmpty() ? "none" : names)
              + ".");
    }
    BitSet range = setup.signalLayers();
    String bare = range == null ? "" : names(withoutTracks(range));
    if (!bare.isEmpty()) {
      notes.add("The DEF has no tracks on " + bare + ", so no wire goes there.");
    }
    notes.addAll(options.notes());
    // A LEF whose cells come before the technology is read twice.
    layout.library.notes.stream().distinct().forEach(notes::add);
    notes.addAll(new NetFates(layout, file, routes).notes());
    return List.copyOf(notes);
  }

  private String microns(GCells.Division division) {
    return BigDecimal.valueOf(division.step())
        .divide(BigDecimal.valueOf(layout.unitsPerMicron), MathContext.DECIMAL32)
        .toPlainString();
  }
}
