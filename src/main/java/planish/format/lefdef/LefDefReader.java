package planish.format.lefdef;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import planish.chip.Capacities;
import planish.chip.GCells;
import planish.chip.Layout;
import planish.chip.LefTechnology;
import planish.chip.Obstacles;
import planish.chip.Survey;
import planish.format.RoutedDesign;
import planish.format.TextOutput;
import planish.format.Tokenizer;
import planish.format.guides.RouteOutput;
import planish.model.Antennas;
import planish.model.Design;
import planish.model.EarlierRun;
import planish.model.Grid;
import planish.model.Layer;
import planish.model.Netlist;
import planish.model.Room;
import planish.model.Site;
import planish.model.Solution;
import planish.trees.NetBoxes;
import planish.trees.RouteFinder;
import planish.trees.Routes;

/**
 * Makes a design and a solution of a DEF, its LEFs, and its guides or segments.
 *
 * <p>Two parts of the design follow from the routes: the node at which each pin is joined and,
 * without {@code --layers}, the layers that are open to wires. Both are worked out from links
 * alone, and so come out the same for a refined solution as for its segments read again.
 */
public final class LefDefReader {
  private final Layout layout;
  private final RouteFile file;
  private final GCells cells;
  private final NetBoxes boxes;
  private final @Nullable BitSet signalLayers;
  private final BitSet clockLayers;
  private final Obstacles obstacles;
  private final Capacities capacities;
  private final Routes routes;
  private final Antennas antennas;
  private final EarlierRun earlier;

  /** By the lowest layer surveyed. */
  private final Map<Integer, Survey> surveys = new ConcurrentHashMap<>();

  private LefDefReader(Tokenizer def, Tokenizer routeText, LefDefOptions options) {
    layout = DefReader.read(def, options.lefs(), DefShapes.Paths.UNHEARD);
    signalLayers = options.layerRange(layout.library);
    clockLayers = options.clockRange(layout.library);
    float[] adjustments = options.adjustmentByLayer(layout.library);
    file = RouteFile.read(routeText, layout);
    cells = GridFinder.find(layout, file, options);
    boxes = file.boxes(cells);
    obstacles =
        new Obstacles(layout, cells, net -> file.count(net) > 0 && !layout.nets.get(net).special());
    BitSet signal = signalLayers != null ? signalLayers : boxes.spannedLayers();
    BitSet open = withClockLayers(signal);
    capacities =
        Capacities.count(
            layout, cells, open, signalLayers != null, adjustments, obstacles.routed());
    int top = signalLayers != null ? open.length() - 1 : layout.layers() - 1;
    routes = new Routes(layout, cells, boxes, top, capacities.byEdge(), room(signal));
    new NetFates(layout, file, routes).refuseForeign();
    antennas = layout.antennas();
    Path report = options.violations();
    Path routed = options.routed();
    earlier =
        new EarlierRun(
            report == null ? null : ViolationReport.read(report, layout, file, cells),
            routed == null ? null : RoutedWires.read(routed, options.lefs(), layout, cells));
  }

  /** Reads a DEF and its guide or segment file, each from its first line. */
  public static RoutedDesign read(Tokenizer def, Tokenizer routes, LefDefOptions options) {
    LefDefReader reader = new LefDefReader(def, routes, options);
    Solution solution = reader.routes.solution();
    Design design = reader.design(solution);
    return new RoutedDesign(
        design,
        solution,
        def.file(),
        routes.file(),
        reader.routes.listed().map(reader.file::line).toArray(),
        reader.new Files(design, new BitSet()),
        reader.notes(design, options));
  }

  private Design design(Solution solution) {
    BitSet signal =
        signalLayers != null ? signalLayers : Routes.wiredLayers(cells.grid(), solution);
    Capacities open = capacities.only(withClockLayers(signal), cells.grid());
    Netlist nets = routes.netlist(solution);
    return new Design(
        cells.grid(),
        cells.geometry(layout.unitsPerMicron),
        open.layers(),
        open.byEdge(),
        obstacles.tracks((layer, sink) -> obstacles.keepOuts(layer, routes::inNetlist, sink)),
        new Site(
            room(signal),
            survey(signal).terrain(),
            antennas,
            earlier,
            this::pinNames,
            this::isLeftOut),
        nets,
        LefTechnology.of(layout, cells),
        routes.rules(nets));
  }

  private boolean isLeftOut(String name) {
    return file.find(name) >= 0 && routes.inNetlist(file.find(name)) < 0;
  }

  private List<String> pinNames(int net) {
    return layout.nets.get(net).terminals().stream().map(Layout.Terminal::name).toList();
  }

  private BitSet withClockLayers(BitSet signal) {
    BitSet all = (BitSet) signal.clone();
    all.or(clockLayers);
    return all;
  }

  private Survey survey(BitSet signal) {
    int lowest = withClockLayers(signal).nextSetBit(0);
    return surveys.computeIfAbsent(
        lowest < 0 ? layout.layers() : lowest, layer -> new Survey(obstacles, layer));
  }

  private Room room(BitSet signal) {
    return survey(signal)
        .room(
            (net, layer) ->
                signal.get(layer) || (clockLayers.get(layer) && layout.nets.get(net).clock()));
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
    if (signalLayers == null) {
      String names = String.join(", ", openLayers(design));
      notes.add(
          "Without --layers, wires go only on the layers that the input has wires on: "
              + (names.isEmpty() ? "none" : names)
              + ".");
    }
    notes.addAll(options.notes());
    // A LEF whose cells come before the technology is read twice.
    layout.library.notes.stream().distinct().forEach(notes::add);
    notes.addAll(new NetFates(layout, file, routes).notes());
    return List.copyOf(notes);
  }

  private static List<String> openLayers(Design design) {
    return design.layers().stream().filter(layer -> layer.side() > 0).map(Layer::name).toList();
  }

  private String microns(GCells.Division division) {
    return BigDecimal.valueOf(division.step())
        .divide(BigDecimal.valueOf(layout.unitsPerMicron), MathContext.DECIMAL32)
        .toPlainString();
  }

  private final class Files implements RoutedDesign.SolutionFiles {
    private final Design design;
    private final BitSet troubled;

    Files(Design design, BitSet troubled) {
      this.design = design;
      this.troubled = troubled;
    }

    @Override
    public RoutedDesign.SolutionFiles withRoom(BitSet nodes) {
      return new Files(design, nodes);
    }

    @Override
    public Map<String, Consumer<TextOutput>> of(Solution solution) {
      return new RouteOutput(layout, cells, file.scale(), boxes, routes, design)
          .files(solution, troubled);
    }

    @Override
    public RoutedDesign asWritten(RoutedDesign refined) {
      Solution solution = refined.solution().copy();
      Design old = refined.design();
      for (int net = 0; net < solution.nets(); net++) {
        // A local net that --nets has thawed still needs its vias.
        int[] input = routes.links(routes.inDef(net));
        if (input != solution.route(net)
            && Arrays.stream(input).allMatch(Grid::isVia)
            && old.nets().isLocal(net)
            && routes.fate(routes.inDef(net)) == RouteFinder.Fate.WHOLE) {
          solution.setRoute(net, input);
        }
      }
      Design written = design(solution).withTechnology(old.technology()).withRules(old.rules());
      List<String> notes = new ArrayList<>(refined.notes());
      List<String> emptied = new ArrayList<>(openLayers(old));
      emptied.removeAll(openLayers(written));
      if (!emptied.isEmpty()) {
        notes.add(
            "No wire is left on %s, so without --layers the results count no tracks there."
                .formatted(String.join(", ", emptied)));
      }
      return new RoutedDesign(
          written,
          solution,
          refined.designFile(),
          refined.routesFile(),
          refined.routeLines(),
          new Files(written, troubled),
          List.copyOf(notes));
    }
  }
}
