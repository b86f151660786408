package planish.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import planish.model.Antennas;
import planish.model.Design;
import planish.model.DisjointSets;
import planish.model.Geometry;
import planish.model.Grid;
import planish.model.RouteNodes;

/**
 * How near each gate of a net is to its {@link Antennas antenna} limits: 1 is at the tightest one.
 * Wires count from g-cell centre to centre, as in OpenROAD's check of global routes. One instance
 * serves net after net, on one thread.
 */
public final class AntennaRatios {
  /**
   * The detailed router lays other lengths on each layer than the route says, so moves stop here.
   */
  private static final double MARGIN = 0.8;

  private static final double ROUNDING = 1e-9;
  private static final double[] NO_GATES = {};

  private final Design design;
  private final Grid grid;
  private final Antennas antennas;
  private final RouteNodes nodes;

  /** The most that a micron of wire on any layer adds to a gate of 1 µm². */
  private final double steepest;

  public AntennaRatios(Design design) {
    this.design = design;
    grid = design.grid();
    antennas = design.facts().antennas();
    nodes = new RouteNodes(grid);
    steepest =
        antennas.rules().stream()
            .flatMap(List::stream)
            .mapToDouble(rule -> rule.perMicron() / rule.limit(0))
            .max()
            .orElse(0);
  }

  /**
   * Whether a net has so much wire that some choice of its layers could bring a gate near a limit.
   */
  public boolean isAtRisk(int net, int[] route) {
    if (steepest == 0) {
      return false;
    }
    double smallest = Double.POSITIVE_INFINITY;
    for (float gate : antennas.gates()[design.nets().fileId(net)]) {
      smallest = gate > 0 ? Math.min(smallest, gate) : smallest;
    }
    double microns = 0;
    for (int link : route) {
      microns += microns(link);
    }
    return microns * steepest / smallest > MARGIN;
  }

  /** Whether a new route takes a gate near its limit, or further past that than it was. */
  public boolean endangers(int net, int[] was, int[] is) {
    return passes(net, was, is, MARGIN, false) || passes(net, was, is, MARGIN, true);
  }

  /** Whether it takes a gate over its limit, or further over. */
  public boolean breaks(int net, int[] was, int[] is) {
    return passes(net, was, is, 1, false);
  }

  private boolean passes(int net, int[] was, int[] is, double bound, boolean jogging) {
    double[] after = of(net, is, jogging);
    if (Arrays.stream(after).allMatch(ratio -> ratio <= bound)) {
      return false;
    }
    double[] before = of(net, was, jogging);
    return IntStream.range(0, after.length)
        .anyMatch(
            pin -> after[pin] > Math.max(bound, pin < before.length ? before[pin] : 0) + ROUNDING);
  }

  /** How many of a net's gates are over a limit. */
  public long over(int net, int[] route) {
    return Arrays.stream(of(net, route, false)).filter(ratio -> ratio > 1).count();
  }

  /**
   * By pin; none at all for a net that is not at risk.
   *
   * @param jogging whether metal in neighbouring g-cells of a layer counts as joined. The detailed
   *     router often jogs across where the route has a bridge that short.
   */
  private double[] of(int net, int[] route, boolean jogging) {
    if (!isAtRisk(net, route)) {
      return NO_GATES;
    }
    float[] gates = antennas.gates()[design.nets().fileId(net)];
    double[] worst = new double[gates.length];
    // By pin, the microns of wire for each µm² of gate, on each layer so far.
    double[][] exposure = new double[gates.length][grid.layers()];
    DisjointSets joined = new DisjointSets(nodes.of(route).size());
    for (int layer = 0; layer < grid.layers(); layer++) {
      for (int link : route) {
        if (grid.layer(grid.end(link)) == layer) {
          joined.join(nodes.vertexAt(Grid.start(link)), nodes.vertexAt(grid.end(link)));
        }
      }
      if (jogging) {
        joinNeighbours(layer, joined);
      }
      judge(net, route, layer, joined, exposure, worst);
    }
    return worst;
  }

  private void joinNeighbours(int layer, DisjointSets joined) {
    for (int vertex = 0; vertex < nodes.size(); vertex++) {
      int node = nodes.node(vertex);
      for (int axis = Grid.X; axis <= Grid.Y && grid.layer(node) == layer; axis++) {
        int next = grid.hasNext(node, axis) ? nodes.vertexAt(node + grid.stride(axis)) : -1;
        if (next >= 0) {
          joined.join(vertex, next);
        }
      }
    }
  }

  private void judge(
      int net, int[] route, int layer, DisjointSets joined, double[][] exposure, double[] worst) {
    int fileId = design.nets().fileId(net);
    double[] wire = new double[nodes.size()];
    double[] gates = new double[nodes.size()];
    double[] diffusion = new double[nodes.size()];
    for (int link : route) {
      if (grid.layer(Grid.start(link)) == layer) {
        wire[joined.root(nodes.vertexAt(Grid.start(link)))] += microns(link);
      }
    }
    int[] part = new int[worst.length];
    for (int pin = 0; pin < part.length; pin++) {
      int vertex = nodes.vertexAt(design.nets().pinNode(design.nets().firstPin(net) + pin));
      part[pin] = vertex < 0 ? -1 : joined.root(vertex);
      if (vertex >= 0) {
        gates[part[pin]] += antennas.gates()[fileId][pin];
        diffusion[part[pin]] += antennas.diffusion()[fileId][pin];
      }
    }
    for (int pin = 0; pin < part.length; pin++) {
      if (part[pin] >= 0 && antennas.gates()[fileId][pin] > 0) {
        exposure[pin][layer] = wire[part[pin]] / gates[part[pin]];
        for (Antennas.Rule rule : antennas.rules().get(layer)) {
          double length =
              rule.cumulative() ? Arrays.stream(exposure[pin]).sum() : exposure[pin][layer];
          worst[pin] =
              Math.max(worst[pin], length * rule.perMicron() / rule.limit(diffusion[part[pin]]));
        }
      }
    }
  }

  private double microns(int link) {
    if (Grid.isVia(link)) {
      return 0;
    }
    Geometry geometry = design.geometry();
    int axis = Grid.axis(link);
    int at = grid.coordinate(Grid.start(link), axis);
    return (geometry.centre(axis, at + 1) - geometry.centre(axis, at)) / geometry.unitsPerMicron();
  }
}
