package planish.global.guides;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import planish.chip.Layout;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.Guides;
import planish.global.model.Runs;
import planish.global.model.Sides;
import planish.global.model.Solution;
import planish.global.modelling.ChipModel;
import planish.global.trees.NetBoxes;
import planish.global.trees.NetGraph;
import planish.global.trees.RouteFinder;
import planish.global.trees.Routes;

/** Turns routes into guides in the form that OpenROAD reads: every one is a g-cell wide. */
public final class GuideShaper {
  private final Layout layout;
  private final NetBoxes input;
  private final Routes routes;
  private final Design design;
  private final Grid grid;
  private final NetGraph graph;
  private final NetGraph given;
  private final IntArrayList strips = new IntArrayList();

  public GuideShaper(ChipModel chip, Design design) {
    this.design = design;
    layout = chip.layout();
    input = chip.boxes();
    routes = chip.routes();
    grid = design.grid();
    graph = new NetGraph(grid);
    given = new NetGraph(grid);
  }

  /** Takes the nodes in which nets get {@link AddedGuides}. */
  public Guides shape(Solution solution, BitSet troubled) {
    AddedGuides more = new AddedGuides(design, input, troubled);
    Guides guides =
        new Guides(
            new int[layout.nets.size()][],
            new int[layout.nets.size()][],
            new int[layout.nets.size()][]);
    IntArrayList added = new IntArrayList();
    IntArrayList kept = new IntArrayList();
    for (int net = 0; net < layout.nets.size(); net++) {
      int[] route = routes.route(net, solution);
      strips.clear();
      added.clear();
      kept.clear();
      if (route.length == 0 || (keepsInput(net) && Arrays.equals(route, routes.links(net)))) {
        ofInput(net);
        if (route.length > 0) {
          beyondInput(net, route, kept);
        }
      } else {
        ofRoute(net, route);
        more.forEach(routes.inNetlist(net), graph, added::add);
        added.forEach(node -> strip(node, Grid.X, 0));
      }
      guides.strips()[net] = strips.toIntArray();
      guides.added()[net] = added.toIntArray();
      guides.kept()[net] = kept.toIntArray();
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

  /**
   * Compares a route with the input's guides. What the route has beyond them gets guides too. What
   * they have right above the route was added by an earlier run.
   */
  private void beyondInput(int net, int[] route, IntArrayList kept) {
    given.ofGuides(input, net);
    graph.ofLinks(route);
    for (int vertex = 0; vertex < graph.size(); vertex++) {
      int node = graph.node(vertex);
      if (given.vertexAt(node) < 0) {
        strip(node, Grid.X, 0);
      }
      if (grid.hasNext(node, Grid.UP)
          && graph.vertexAt(node + 1) < 0
          && given.maskAt(node + 1) == Sides.VIA_DOWN) {
        kept.add(node + 1);
      }
    }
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
