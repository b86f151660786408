package planish.global.files.lefdef;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import planish.chip.Layout;
import planish.format.TextOutput;
import planish.global.files.RoutedDesign;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.Guides;
import planish.global.model.RouteNodes;
import planish.global.model.Runs;
import planish.global.model.Sides;
import planish.global.model.Solution;
import planish.global.modelling.ChipModel;
import planish.global.survey.GCells;
import planish.global.trees.Routes;

/** Writes guides and segments in the order of the DEF. Every via joins neighbouring layers. */
final class RouteOutput implements RoutedDesign.SolutionFiles {
  static final String GUIDES = "refined.guide";
  static final String ADDED = "added.guide";
  static final String SEGMENTS = "refined.segments";

  private final Layout layout;
  private final Routes routes;
  private final GCells cells;
  private final Grid grid;

  /** The units of the files in one of the design. */
  private final int scale;

  RouteOutput(ChipModel chip, int scale) {
    this.scale = scale;
    layout = chip.layout();
    routes = chip.routes();
    cells = chip.cells();
    grid = cells.grid();
  }

  @Override
  public Map<String, Consumer<TextOutput>> of(Design design, Solution solution, Guides guides) {
    Map<String, Consumer<TextOutput>> files = new LinkedHashMap<>();
    files.put(GUIDES, out -> guides(guides, out));
    files.put(ADDED, out -> added(guides, out));
    files.put(SEGMENTS, out -> segments(design, solution, out));
    return files;
  }

  private void guides(Guides guides, TextOutput out) {
    for (int net = 0; net < layout.nets.size(); net++) {
      int[] strips = guides.strips()[net];
      if (strips.length == 0) {
        continue;
      }
      open(net, out);
      for (int at = 0; at < strips.length; at += Guides.INTS) {
        guide(strips[at], strips[at + 1], strips[at + 2], out);
      }

      out.put(')').put('\n');
    }
  }

  /** The guides that are no part of any route, and so do not follow from the segments. */
  private void added(Guides guides, TextOutput out) {
    for (int net = 0; net < layout.nets.size(); net++) {
      if (guides.added()[net].length + guides.kept()[net].length > 0) {
        open(net, out);
        IntStream.concat(Arrays.stream(guides.added()[net]), Arrays.stream(guides.kept()[net]))
            .forEach(node -> guide(node, Grid.X, 0, out));
        out.put(')').put('\n');
      }
    }
  }

  private void guide(int node, int axis, int length, TextOutput out) {
    int end = node + length * grid.stride(axis);
    out.number((long) scale * cells.alongX().line(grid.x(node))).put(' ');
    out.number((long) scale * cells.alongY().line(grid.y(node))).put(' ');
    out.number((long) scale * cells.alongX().line(grid.x(end) + 1)).put(' ');
    out.number((long) scale * cells.alongY().line(grid.y(end) + 1)).put(' ');
    out.put(layout.metal(grid.layer(node)).name()).put('\n');
  }

  private void segments(Design design, Solution solution, TextOutput out) {
    RouteNodes nodes = new RouteNodes(grid);
    for (int net = 0; net < layout.nets.size(); net++) {
      int[] route = routes.route(net, solution);
      if (route.length == 0) {
        continue;
      }
      open(net, out);
      nodes.of(route);
      IntOpenHashSet pins = pinNodes(design, net);
      Runs.of(grid, route, (node, axis, length) -> pieces(node, axis, length, nodes, pins, out));
      // A frozen net keeps its repeats, since they count in the figures.
      for (int i = 1; i < route.length; i++) {
        if (route[i] == route[i - 1]) {
          segment(Grid.start(route[i]), grid.end(route[i]), out);
        }
      }
      out.put(')').put('\n');
    }
  }

  private IntOpenHashSet pinNodes(Design design, int defNet) {
    IntOpenHashSet nodes = new IntOpenHashSet();
    int net = routes.inNetlist(defNet);
    for (int pin = 0; net >= 0 && pin < design.nets().pinCount(net); pin++) {
      nodes.add(design.nets().pinNode(design.nets().firstPin(net) + pin));
    }
    return nodes;
  }

  /**
   * OpenROAD's parasitics join segments at their ends only, so a run is cut at each fork and pin.
   */
  private void pieces(
      int node, int axis, int length, RouteNodes route, IntOpenHashSet pins, TextOutput out) {
    int from = node;
    for (int step = 1; step <= length; step++) {
      int to = node + step * grid.stride(axis);
      if (axis == Grid.UP || route.maskAt(to) != Sides.along(axis) || pins.contains(to)) {
        segment(from, to, out);
        from = to;
      }
    }
  }

  private void segment(int from, int to, TextOutput out) {
    point(from, out).put(' ');
    point(to, out).put('\n');
  }

  private TextOutput point(int node, TextOutput out) {
    out.number(cells.alongX().centre(grid.x(node), scale)).put(' ');
    out.number(cells.alongY().centre(grid.y(node), scale)).put(' ');
    return out.put(layout.metal(grid.layer(node)).name());
  }

  private void open(int net, TextOutput out) {
    out.put(layout.nets.get(net).name()).put('\n').put('(').put('\n');
  }
}
