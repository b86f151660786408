package planish.guides;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import planish.chip.Layout;
import planish.model.Design;
import planish.model.Grid;
import planish.model.Guides;
import planish.model.Runs;
import planish.model.Sides;
import planish.model.Solution;
import planish.modelling.ChipModel;
import planish.trees.NetBoxes;
import planish.trees.NetGraph;
import planish.trees.RouteFinder;
import planish.trees.Routes;

/** Turns routes into guides in the form that OpenROAD reads: every one is a g-cell wide. */
public final class GuideShaper {
  private final Layout layout;
  private final NetBoxes input;
  private final Routes routes;
  private final Design design;
  private final Grid grid;
  private final NetGraph graph;
  private final IntArrayList strips = new IntArrayList();

  public GuideShaper(ChipModel chip, Design design) {
    this.design = design;
    layout = chip.layout();
    input = chip.boxes();
    routes = chip.routes();
    grid = design.grid();
    graph = new NetGraph(grid);
  }

  /** Takes the nodes in which nets get {@link AddedGuides}. */
  public Guides shape(Solution solution, BitSet troubled) {
    AddedGuides more = new AddedGuides(design, input, troubled);
    Guides guides = new Guides(new int[layout.nets.size()][], new int[layout.nets.size()][]);
    IntArrayList added = new IntArrayList();
    for (int net = 0; net < layout.nets.size(); net++) {
      int[] route = routes.route(net, solution);
      strips.clear();
      added.clear();
      if (route.length == 0 || (keepsInput(net) && Arrays.equals(route, routes.links(net)))) {
        ofInput(net);
        if (route.length == 0 && input.count(net) > 0) {
          waysUp(net);
        }
      } else {
        ofRoute(net, route);
        more.forEach(routes.inNetlist(net), graph, added::add);
      }
      guides.strips()[net] = strips.toIntArray();
      guides.added()[net] = added.toIntArray();
    }
    return guides;
  }

  /** Whether a net's guides stay as they came, as long as its route does. */
  private boolean keepsInput(int net) {
    return !input.segments()
        && (routes.fate(net) != RouteFinder.Fate.WHOLE
            || design.facts().earlier().violations() != null
            || design.rules().of(routes.inNetlist(net)).frozen());
  }

  private void ofRoute(int net, int[] route) {
    graph.ofLinks(route);
    // Outside the range of layers OpenROAD takes single g-cells alone, as the way to a pin.
    IntPredicate inRange = node -> design.legality().inRange(net, grid.layer(node));
    Runs.of(
        grid,
        route,
        (node, axis, length) -> {
          if (axis != Grid.UP && inRange.test(node)) {
            strip(node, axis, length);
          }
        });
    for (int vertex = 0; vertex < graph.size(); vertex++) {
      if ((graph.mask(vertex) & Sides.WIRES) == 0 || !inRange.test(graph.node(vertex))) {
        strip(graph.node(vertex), Grid.X, 0);
      }
    }
  }

  /**
   * Old routers leave a local net on its pins' layer, where OpenROAD may find no way to join them.
   */
  private void waysUp(int net) {
    int lowest =
        IntStream.range(0, grid.layers())
            .filter(layer -> design.legality().inRange(net, layer))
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
        strip(node + up, Grid.X, 0);
      }
    }
  }

  /** A region becomes strips along its layer's direction. */
  private void ofInput(int net) {
    for (int box = 0; box < input.count(net); box++) {
      int corner = input.firstNode(net, box);
      int axis = layout.metal(grid.layer(corner)).axis();
      axis = input.length(net, box, axis) == 0 ? 1 - axis : axis;
      for (int up = 0; up <= input.length(net, box, Grid.UP); up++) {
        for (int k = 0; k <= input.length(net, box, 1 - axis); k++) {
          strip(corner + up + k * grid.stride(1 - axis), axis, input.length(net, box, axis));
        }
      }
    }
  }

  private void strip(int node, int axis, int length) {
    strips.add(node);
    strips.add(axis);
    strips.add(length);
  }
}
