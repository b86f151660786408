package planish.format.guides;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import planish.chip.GCells;
import planish.chip.Layout;
import planish.format.TextOutput;
import planish.model.Design;
import planish.model.Grid;
import planish.model.Runs;
import planish.model.Sides;
import planish.model.Solution;
import planish.trees.NetBoxes;
import planish.trees.NetGraph;
import planish.trees.RouteFinder;
import planish.trees.Routes;

/**
 * Writes a solution as guides and as segments, in the order of the DEF and in the forms that
 * OpenROAD reads: every guide is one g-cell wide, and every via joins neighbouring layers.
 */
public final class RouteOutput {
  public static final String GUIDES = "refined.guide";
  public static final String SEGMENTS = "refined.segments";

  private final Layout layout;
  private final NetBoxes input;
  private final Routes routes;
  private final GCells cells;
  private final Grid grid;
  private final Design design;

  /** The units of the files in one of the design. */
  private final int scale;

  /** The nets of the DEF whose guides stay as they came, as long as their routes do. */
  private final BitSet kept = new BitSet();

  public RouteOutput(
      Layout layout, GCells cells, int scale, NetBoxes input, Routes routes, Design design) {
    this.scale = scale;
    this.design = design;
    this.layout = layout;
    this.input = input;
    this.routes = routes;
    this.cells = cells;
    grid = cells.grid();
    for (int net = 0; net < layout.nets.size() && !input.segments(); net++) {
      boolean whole = routes.fate(net) == RouteFinder.Fate.WHOLE;
      kept.set(
          net,
          !whole
              || design.site().earlier().violations() != null
              || design.rules().of(routes.inNetlist(net)).frozen());
    }
  }

  /** Takes the nodes in which guides get {@link GuideRoom}. */
  public Map<String, Consumer<TextOutput>> files(Solution solution, BitSet troubled) {
    Map<String, Consumer<TextOutput>> files = new LinkedHashMap<>();
    files.put(GUIDES, out -> guides(solution, new GuideRoom(design, input, troubled), out));
    files.put(SEGMENTS, out -> segments(solution, out));
    return files;
  }

  private int[] route(int defNet, Solution solution) {
    int net = routes.inNetlist(defNet);
    return net < 0 ? routes.links(defNet) : solution.route(net);
  }

  private void guides(Solution solution, GuideRoom room, TextOutput out) {
    NetGraph graph = new NetGraph(grid);
    for (int net = 0; net < layout.nets.size(); net++) {
      int[] route = route(net, solution);
      if (route.length == 0 && input.count(net) == 0) {
        continue;
      }
      open(net, out);
      if (route.length == 0 || (kept.get(net) && Arrays.equals(route, routes.links(net)))) {
        inputGuides(net, out);
        if (route.length == 0) {
          waysUp(net, out);
        }
      } else {
        routeGuides(net, route, graph.ofLinks(route), out);
        room.forEach(routes.inNetlist(net), graph, node -> guide(node, Grid.X, 0, out));
      }
      out.put(')').put('\n');
    }
  }

  private void routeGuides(int net, int[] route, NetGraph graph, TextOutput out) {
    // Outside the range of layers OpenROAD takes single g-cells alone, as the way to a pin.
    IntPredicate inRange = node -> design.room().inRange(net, grid.layer(node));
    Runs.of(
        grid,
        route,
        (node, axis, length) -> {
          if (axis != Grid.UP && inRange.test(node)) {
            guide(node, axis, length, out);
          }
        });
    for (int vertex = 0; vertex < graph.size(); vertex++) {
      if ((graph.mask(vertex) & Sides.WIRES) == 0 || !inRange.test(graph.node(vertex))) {
        guide(graph.node(vertex), Grid.X, 0, out);
      }
    }
  }

  /**
   * Old routers leave a local net on its pins' layer, where OpenROAD may find no way to join them.
   */
  private void waysUp(int net, TextOutput out) {
    int lowest =
        IntStream.range(0, grid.layers())
            .filter(layer -> design.room().inRange(net, layer))
            .findFirst()
            .orElse(0);
    int node = input.firstNode(net, 0);
    boolean alone =
        input.count(net) == 1
            && input.length(net, 0, Grid.X)
                    + input.length(net, 0, Grid.Y)
                    + input.length(net, 0, Grid.UP)
                == 0;
    if (alone && routes.fate(net) == RouteFinder.Fate.WHOLE && routes.inNetlist(net) >= 0) {
      for (int up = 1; up <= lowest - grid.layer(node); up++) {
        guide(node + up, Grid.X, 0, out);
      }
    }
  }

  /** A region becomes strips along its layer's direction. */
  private void inputGuides(int net, TextOutput out) {
    for (int box = 0; box < input.count(net); box++) {
      int corner = input.firstNode(net, box);
      int axis = layout.metal(grid.layer(corner)).axis();
      axis = input.length(net, box, axis) == 0 ? 1 - axis : axis;
      for (int up = 0; up <= input.length(net, box, Grid.UP); up++) {
        for (int k = 0; k <= input.length(net, box, 1 - axis); k++) {
          guide(corner + up + k * grid.stride(1 - axis), axis, input.length(net, box, axis), out);
        }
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

  private void segments(Solution solution, TextOutput out) {
    for (int net = 0; net < layout.nets.size(); net++) {
      int[] route = route(net, solution);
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
