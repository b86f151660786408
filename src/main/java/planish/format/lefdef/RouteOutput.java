package planish.format.lefdef;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import planish.chip.GCells;
import planish.chip.Layout;
import planish.format.RoutedDesign;
import planish.format.TextOutput;
import planish.model.Grid;
import planish.model.Guides;
import planish.model.Runs;
import planish.model.Solution;
import planish.modelling.ChipModel;
import planish.trees.Routes;

/** Writes guides and segments in the order of the DEF. Every via joins neighbouring layers. */
final class RouteOutput implements RoutedDesign.SolutionFiles {
  static final String GUIDES = "refined.guide";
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
  public Map<String, Consumer<TextOutput>> of(Solution solution, Guides guides) {
    Map<String, Consumer<TextOutput>> files = new LinkedHashMap<>();
    files.put(GUIDES, out -> guides(guides, out));
    files.put(SEGMENTS, out -> segments(solution, out));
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
      for (int node : guides.added()[net]) {
        guide(node, Grid.X, 0, out);
      }
      out.put(')').put('\n');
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

  private void segments(Solution solution, TextOutput out) {
    for (int net = 0; net < layout.nets.size(); net++) {
      int[] route = routes.route(net, solution);
      if (route.length == 0) {
        continue;
      }
      open(net, out);
      Runs.of(
          grid,
          route,
          (node, axis, length) -> {
            int piece = axis == Grid.UP ? 1 : length;
            for (int done = 0; done < length; done += piece) {
              segment(node + done, node + done + piece * grid.stride(axis), out);
            }
          });
      // A frozen net keeps its repeats, since they count in the figures.
      for (int i = 1; i < route.length; i++) {
        if (route[i] == route[i - 1]) {
          segment(Grid.start(route[i]), grid.end(route[i]), out);
        }
      }
      out.put(')').put('\n');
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
