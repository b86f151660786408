package planish.global.guides;

import java.util.BitSet;
import java.util.function.IntConsumer;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.trees.NetBoxes;
import planish.global.trees.NetGraph;

/**
 * The guides that a net gets beside its route. The detailed router pays double off its guides in
 * its first passes, so an added guide lets it step round trouble. It also lets it spend vias, so
 * there is none where routing is easy.
 *
 * <p>Where a net is in a troubled node, it gets the node above. Where the input gave it a region
 * there, it keeps that region's layers further up too. None goes sideways, which the router would
 * take for a new tree.
 */
final class AddedGuides {
  private final Design design;
  private final Grid grid;
  private final NetBoxes input;
  private final BitSet troubled;
  private final boolean regions;
  private final NetGraph given;

  AddedGuides(Design design, NetBoxes input, BitSet troubled) {
    this.design = design;
    this.input = input;
    this.troubled = troubled;
    grid = design.grid();
    regions = !troubled.isEmpty() && input.hasRegions();
    given = new NetGraph(grid);
  }

  /** Lists the added nodes of a net of the netlist that has this route. */
  void forEach(int net, NetGraph route, IntConsumer sink) {
    if (net < 0 || troubled.isEmpty() || design.rules().of(net).frozen()) {
      return;
    }
    if (regions) {
      given.ofGuides(input, design.nets().fileId(net));
    }
    for (int vertex = 0; vertex < route.size(); vertex++) {
      int node = route.node(vertex);
      for (boolean more = troubled.get(node); more && opens(net, route, node); ) {
        sink.accept(++node);
        more = regions && given.vertexAt(node + 1) >= 0;
      }
    }
  }

  /** Whether the node above is one that the net could use, and does not. */
  private boolean opens(int net, NetGraph route, int node) {
    int layer = grid.layer(node) + 1;
    int fileId = design.nets().fileId(net);
    return layer < grid.layers()
        && route.vertexAt(node + 1) < 0
        && design.layer(layer).side() > 0
        && design.rules().of(net).allows(layer)
        && design.terrain().clearTracks()[node + 1] > 0
        && design.area(node + 1) > 0
        && !design.legality().isDeadEnd(node + 1)
        && design.legality().inRange(fileId, layer)
        && design.legality().allows(fileId, Grid.link(node, Grid.UP));
  }
}
