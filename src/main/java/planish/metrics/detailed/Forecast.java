package planish.metrics.detailed;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Map;
import planish.metrics.Figure;
import planish.model.Design;
import planish.model.Grid;
import planish.model.Netlist;
import planish.model.RouteTree;
import planish.model.Solution;
import planish.model.Terrain;

/** What the detailed router is expected to make of one solution, counted from scratch. */
public final class Forecast {
  /** Receives some of a {@link Feature} at a node. */
  private interface Sink {
    void add(Feature feature, int node, float amount);
  }

  private final Design design;
  private final Solution solution;
  private final NodeLoads loads;

  /** The design must have a known {@link Terrain}. */
  public Forecast(Design design, Solution solution) {
    this.design = design;
    this.solution = solution;
    loads = new NodeLoads(design, solution);
  }

  /** Each of these amounts, by node. A via belongs to the layer below it. */
  public float[][] byNode(Rates... rates) {
    Grid grid = design.grid();
    float[][] amounts = new float[rates.length][grid.nodes()];
    for (int k = 0; k < rates.length; k++) {
      for (int node = 0; node < grid.nodes(); node++) {
        amounts[k][node] = loads.amount(rates[k], grid.cell(node), grid.layer(node));
      }
    }
    listNets(
        (feature, node, amount) -> {
          for (int k = 0; k < rates.length; k++) {
            amounts[k][node] += rates[k].of(feature) * amount;
          }
        });
    return amounts;
  }

  /** By node: wire in microns, vias, and violations after the first pass. */
  public record Maps(float[] wire, float[] vias, float[] violations) {}

  public Maps maps() {
    float[][] amounts = byNode(Rates.WIRE, Rates.VIAS, Rates.VIOLATIONS);
    float microns = (float) microns(design);
    for (int node = 0; node < amounts[0].length; node++) {
      amounts[0][node] *= microns;
    }
    return new Maps(amounts[0], amounts[1], amounts[2]);
  }

  /** The three {@code expected_} figures. */
  public Map<Figure, Double> figures() {
    Maps maps = maps();
    return Map.of(
        Figure.EXPECTED_WIRE,
        sum(maps.wire()),
        Figure.EXPECTED_VIAS,
        sum(maps.vias()),
        Figure.EXPECTED_VIOLATIONS,
        sum(maps.violations()));
  }

  /** The microns in a unit of {@link Rates#WIRE}. */
  public static double microns(Design design) {
    return design.terrain().side() / design.geometry().unitsPerMicron();
  }

  private static double sum(float[] amounts) {
    double sum = 0;
    for (float amount : amounts) {
      sum += amount;
    }
    return sum;
  }

  private void listNets(Sink sink) {
    Grid grid = design.grid();
    NetPoints points = new NetPoints(design);
    TileLoops loops = new TileLoops(grid);
    RouteTree tree = new RouteTree(design);
    for (int net = 0; net < solution.nets(); net++) {
      int[] route = solution.route(net);
      points.of(net);
      for (int i = 0; i < route.length; i++) {
        int link = route[i];
        if (i > 0 && route[i - 1] == link) {
          continue;
        }
        if (Grid.isVia(link)) {
          sink.add(Feature.VIAS, Grid.start(link), 1);
        } else {
          sink.add(Feature.LENGTH, Grid.start(link), points.length(link) / 2);
          sink.add(Feature.LENGTH, grid.end(link), points.length(link) / 2);
        }
      }
      loops.of(tree.of(net, route));
      loops.loops().forEach(node -> sink.add(Feature.LOOPS, wired(node), 1));
      loops.shortcuts().forEach(node -> sink.add(Feature.SHORTCUTS, wired(node), 1));
      listPins(net, points, sink);
    }
  }

  /** A node or, if that is below the layers that carry wires, the lowest such node above it. */
  private int wired(int node) {
    Grid grid = design.grid();
    return node
        + Math.max(0, Math.min(design.terrain().lowest(), grid.layers() - 1) - grid.layer(node));
  }

  private void listPins(int net, NetPoints points, Sink sink) {
    Netlist nets = design.nets();
    IntOpenHashSet seen = new IntOpenHashSet(nets.pinCount(net));
    for (int pin = nets.firstPin(net); pin < nets.endPin(net); pin++) {
      int node = nets.pinNode(pin);
      int wired = wired(node);
      sink.add(Feature.PINS, node, 1);
      sink.add(
          Feature.PINS_ONE_WAY,
          wired,
          design.terrain().levels().get(design.grid().layer(wired)).oneWay() ? 1 : 0);
      sink.add(Feature.STUBS, wired, points.stub(pin));
      sink.add(Feature.SHARED_PINS, node, seen.add(node) ? 0 : 1);
    }
  }
}
