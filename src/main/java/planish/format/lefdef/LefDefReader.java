package planish.format.lefdef;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import planish.chip.Capacities;
import planish.chip.GCells;
import planish.chip.Layout;
import planish.chip.LefTechnology;
import planish.chip.Shape;
import planish.format.RoutedDesign;
import planish.format.TextOutput;
import planish.format.Tokenizer;
import planish.format.guides.RouteOutput;
import planish.model.Design;
import planish.model.Geometry;
import planish.model.Grid;
import planish.model.Layer;
import planish.model.Netlist;
import planish.model.RealTracks;
import planish.model.Solution;
import planish.trees.NetBoxes;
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
  private final boolean layersGiven;
  private final Capacities capacities;
  private final Routes routes;

  private LefDefReader(Tokenizer def, Tokenizer routeText, LefDefOptions options) {
    layout = DefReader.read(def, options.lefs());
    BitSet range = options.layerRange(layout.library);
    float[] adjustments = options.adjustmentByLayer(layout.library);
    file = RouteFile.read(routeText, layout);
    cells = GridFinder.find(layout, file, options);
    boxes = file.boxes(cells);
    layersGiven = range != null;
    BitSet open = range != null ? range : boxes.spannedLayers();
    capacities =
        Capacities.count(layout, cells, open, layersGiven, adjustments, net -> file.count(net) > 0);
    routes = new Routes(layout, cells, boxes, capacities.byEdge());
    new NetFates(layout, file, routes).refuseForeign();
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
        reader.new Files(design),
        reader.notes(design));
  }

  private Design design(Solution solution) {
    Geometry geometry = cells.geometry(layout.unitsPerMicron);
    int[][] positions = new int[2 * layout.layers()][];
    Arrays.setAll(positions, i -> layout.tracks(i / 2, i % 2).toIntArray());
    Capacities open = open(solution);
    Netlist nets = routes.netlist(solution);
    return new Design(
        cells.grid(),
        geometry,
        open.layers(),
        open.byEdge(),
        new RealTracks(cells.grid(), geometry, positions, this::keepOuts),
        nets,
        LefTechnology.of(layout, cells),
        routes.rules(nets));
  }

  private Capacities open(Solution solution) {
    Grid grid = cells.grid();
    return layersGiven ? capacities : capacities.only(Routes.wiredLayers(grid, solution), grid);
  }

  /** The ROUTED wires of a net that we refine will be laid anew, so they are in nobody's way. */
  private void keepOuts(int layer, RealTracks.KeepOuts sink) {
    long margin = layout.metal(layer).width() / 2L + layout.metal(layer).spacing();
    layout.shapes(
        layer,
        (shape, kind, defNet) -> {
          int net = routes.inNetlist(defNet);
          if (kind != Layout.Kind.ROUTED_WIRE || net < 0) {
            Shape near = shape.grown(margin, margin);
            sink.add(near.left(), near.bottom(), near.right(), near.top(), net);
          }
        });
  }

  private List<String> notes(Design design) {
    List<String> notes = new ArrayList<>();
    notes.add(
        "G-cells are %s by %s um, from %s."
            .formatted(microns(cells.alongX()), microns(cells.alongY()), cells.source()));
    if (!layersGiven) {
      String names = String.join(", ", openLayers(design));
      notes.add(
          "Without --layers, wires go only on the layers that the input has wires on: "
              + (names.isEmpty() ? "none" : names)
              + ".");
    }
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
    private final RouteOutput output;

    Files(Design design) {
      output = new RouteOutput(layout, cells, boxes, routes, design.rules());
    }

    @Override
    public Map<String, Consumer<TextOutput>> of(Solution solution) {
      return output.files(solution);
    }

    @Override
    public RoutedDesign asWritten(RoutedDesign refined) {
      Solution solution = refined.solution().copy();
      for (int net = 0; net < solution.nets(); net++) {
        // A local net that --nets has thawed still needs its vias.
        int[] input = routes.links(routes.inDef(net));
        if (input != solution.route(net)
            && Arrays.stream(input).allMatch(Grid::isVia)
            && refined.design().nets().isLocal(net)) {
          solution.setRoute(net, input);
        }
      }
      Design old = refined.design();
      Capacities open = open(solution);
      Design design =
          new Design(
              old.grid(),
              old.geometry(),
              open.layers(),
              open.byEdge(),
              old.tracks(),
              routes.netlist(solution),
              old.technology(),
              old.rules());
      List<String> notes = new ArrayList<>(refined.notes());
      List<String> emptied = new ArrayList<>(openLayers(old));
      emptied.removeAll(openLayers(design));
      if (!emptied.isEmpty()) {
        notes.add(
            "No wire is left on %s, so without --layers the results count no tracks there."
                .formatted(String.join(", ", emptied)));
      }
      return new RoutedDesign(
          design,
          solution,
          refined.designFile(),
          refined.routesFile(),
          refined.routeLines(),
          new Files(design),
          List.copyOf(notes));
    }
  }
}
