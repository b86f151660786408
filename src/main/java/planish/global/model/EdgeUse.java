package planish.global.model;

/**
 * What a solution puts on each edge, indexed by {@link Grid#edge}.
 *
 * @param use in capacity units
 * @param wires how many wires cross
 */
public record EdgeUse(int[] use, int[] wires) {
  /** Counts from scratch. */
  public static EdgeUse of(Design design, Solution solution) {
    Grid grid = design.grid();
    int[] use = new int[grid.edges()];
    int[] wires = new int[grid.edges()];
    for (int net = 0; net < solution.nets(); net++) {
      for (int link : solution.route(net)) {
        if (!Grid.isVia(link)) {
          int edge = Grid.edgeOf(link);
          int layer = grid.layer(Grid.start(link));
          int demand = design.demand(net, layer, solution.wireType(net, link));
          use[edge] = (int) Math.min(Integer.MAX_VALUE, (long) use[edge] + demand);
          wires[edge]++;
        }
      }
    }
    return new EdgeUse(use, wires);
  }
}
