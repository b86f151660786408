package planish.global.layers;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.Netlist;
import planish.global.model.RouteTree;
import planish.global.model.Solution;

/** The 2D routing of a solution, written as a solution with all its wires on the lowest layer. */
public final class Projection {
  private Projection() {}

  /**
   * Flattens every routed net that is not frozen, with a via stack up to each pin. A net that is
   * whole when seen from above becomes a tree, without loops or stubs.
   */
  public static Solution of(Design design, Solution solution) {
    Grid grid = design.grid();
    Netlist nets = design.nets();
    Solution flat = solution.copy();
    RouteTree tree = new RouteTree(design);
    IntArrayList links = new IntArrayList();
    for (int net = 0; net < solution.nets(); net++) {
      if (solution.route(net).length == 0 || design.rules().of(net).frozen()) {
        continue;
      }
      links.clear();
      for (int link : solution.route(net)) {
        if (!Grid.isVia(link)) {
          links.add(Grid.link(grid.nodeOfCell(grid.cell(Grid.start(link)), 0), Grid.axis(link)));
        }
      }
      for (int pin = nets.firstPin(net); pin < nets.endPin(net); pin++) {
        for (int below = 1; below <= grid.layer(nets.pinNode(pin)); below++) {
          links.add(Grid.link(nets.pinNode(pin) - below, Grid.UP));
        }
      }
      int[] route = links.toIntArray();
      Arrays.sort(route);
      flat.setRoute(net, tree.of(net, route).isWhole() ? tree.pruned() : route);
    }
    return flat;
  }
}
