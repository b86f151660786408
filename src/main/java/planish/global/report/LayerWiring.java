package planish.global.report;

import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.Solution;

/** The wires and vias of a solution, layer by layer. A via belongs to the layer below it. */
final class LayerWiring {
  /** Edges crossed. */
  final long[] wire;

  final long[] vias;

  /** Vias that are part of a stack of two or more. */
  final long[] stackedVias;

  /** By lowest layer and height: the runs of a net's vias in one g-cell. */
  final long[][] stacks;

  // In capacity units.
  final long[] use;
  final long[] capacity;

  LayerWiring(Design design, Solution solution) {
    Grid grid = design.grid();
    wire = new long[grid.layers()];
    vias = wire.clone();
    stackedVias = wire.clone();
    use = wire.clone();
    capacity = wire.clone();
    stacks = new long[grid.layers()][grid.layers()];
    for (int net = 0; net < solution.nets(); net++) {
      add(design, solution, net);
    }
    int[] byEdge = design.capacity();
    for (int node = 0, layer = 0; node < grid.nodes(); node++) {
      capacity[layer] += (long) byEdge[Grid.edge(node, Grid.X)] + byEdge[Grid.edge(node, Grid.Y)];
      layer = layer + 1 == capacity.length ? 0 : layer + 1;
    }
  }

  /** A route's vias come in rising order, so those of one stack follow each other. */
  private void add(Design design, Solution solution, int net) {
    int top = -1;
    int lowest = 0;
    int height = 0;
    for (int link : solution.route(net)) {
      int node = Grid.start(link);
      int layer = design.grid().layer(node);
      if (!Grid.isVia(link)) {
        wire[layer]++;
        use[layer] += design.demand(net, layer, solution.wireType(net, link));
        continue;
      }
      vias[layer]++;
      if (node > top) {
        addStack(lowest, height);
        lowest = layer;
      }
      top = node + 1;
      height = layer + 1 - lowest;
    }
    addStack(lowest, height);
  }

  private void addStack(int lowest, int height) {
    stacks[lowest][height]++;
    for (int layer = lowest; height > 1 && layer < lowest + height; layer++) {
      stackedVias[layer]++;
    }
  }
}
