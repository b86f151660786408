package planish.global.metrics;

import java.util.Arrays;
import planish.global.model.Design;
import planish.global.model.Geometry;
import planish.global.model.Grid;
import planish.global.model.Iroutes;
import planish.global.model.LocalTrunks;
import planish.global.model.Netlist;
import planish.global.model.Panel;
import planish.global.model.Solution;

/** Tells whether a net has the iroutes that its route, or its pins, call for. For one thread. */
final class IrouteCheck {
  /** How far an end may lie from a g-cell's centre, as a share of the g-cell. */
  private static final double TOLERANCE = 1e-6;

  private final Design design;
  private final Grid grid;
  private final Solution solution;
  private final Iroutes iroutes;
  private final boolean localNets;
  private final LocalTrunks trunks;

  /** By place in the route: whether an iroute starts with that link. */
  private boolean[] started = new boolean[0];

  IrouteCheck(Design design, Solution solution, Iroutes iroutes, boolean localNets) {
    this.design = design;
    this.grid = design.grid();
    this.solution = solution;
    this.iroutes = iroutes;
    this.localNets = localNets;
    this.trunks = new LocalTrunks(design);
  }

  boolean isRight(int net) {
    return design.nets().isLocal(net) ? hasItsTrunk(net) : coversItsRuns(net);
  }

  private boolean hasItsTrunk(int net) {
    int iroute = iroutes.first(net);
    int given = iroutes.end(net) - iroute;
    if (given > 1) {
      return false;
    } else if (pinsCoincide(net)) {
      return true;
    } else if (given == 0) {
      return !localNets;
    }
    LocalTrunks.Trunk trunk = trunks.along(net, iroutes.axis(iroute));
    return trunk.layer() == iroutes.layer(iroute)
        && trunk.panel() == iroutes.panel(iroute)
        && trunk.from() == iroutes.from(iroute)
        && trunk.to() == iroutes.to(iroute);
  }

  private boolean pinsCoincide(int net) {
    Netlist nets = design.nets();
    for (int pin = nets.firstPin(net) + 1; pin < nets.endPin(net); pin++) {
      if (nets.pinAt(pin, Grid.X) != nets.pinAt(pin - 1, Grid.X)
          || nets.pinAt(pin, Grid.Y) != nets.pinAt(pin - 1, Grid.Y)) {
        return false;
      }
    }
    return true;
  }

  /** Each iroute must be a whole run, no run may have two, and no wire may be left over. */
  private boolean coversItsRuns(int net) {
    int[] route = solution.route(net);
    if (started.length < route.length) {
      started = new boolean[2 * route.length];
    }
    Arrays.fill(started, 0, route.length, false);
    long uncovered = 0;
    for (int k = 0; k < route.length; k++) {
      uncovered += Grid.isVia(route[k]) || (k > 0 && route[k] == route[k - 1]) ? 0 : 1;
    }
    for (int iroute = iroutes.first(net); iroute < iroutes.end(net); iroute++) {
      int links = cover(iroute, route);
      if (links <= 0) {
        return false;
      }
      uncovered -= links;
    }
    return uncovered == 0;
  }

  /** The length in links of the run that the iroute matches, or 0 if it is not the first to. */
  private int cover(int iroute, int[] route) {
    int axis = iroutes.axis(iroute);
    int first = centreAt(axis, iroutes.from(iroute));
    int last = centreAt(axis, iroutes.to(iroute));
    if (first < 0 || last <= first) {
      return 0;
    }
    Panel panel = new Panel(iroutes.layer(iroute), axis, iroutes.panel(iroute));
    int link = Grid.link(panel.node(grid, first), axis);
    int step = Grid.link(grid.stride(axis), 0);
    int at = Arrays.binarySearch(route, link);
    if (at < 0 || started[at] || Arrays.binarySearch(route, 0, at, link - step) >= 0) {
      return 0;
    }
    started[at] = true;
    int links = 0;
    for (; at >= 0; at = Arrays.binarySearch(route, at, route.length, route[at] + step)) {
      links++;
    }
    return links == last - first ? links : 0;
  }

  /** The g-cell whose centre lies at a coordinate, or −1. */
  private int centreAt(int axis, double at) {
    Geometry geometry = design.geometry();
    int cell = geometry.indexOf(axis, (long) Math.floor(at));
    if (cell < 0) {
      return -1;
    }
    double size = (double) geometry.high(axis, cell) - geometry.low(axis, cell);
    return Math.abs(at - geometry.centre(axis, cell)) < TOLERANCE * size ? cell : -1;
  }
}
