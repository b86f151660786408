package planish.global.layers;

import planish.global.model.Grid;
import planish.global.work.Stage;
import planish.global.work.Workspace;

/**
 * Assigns layers for the fewest vias: finds the prices that give the best lower bound, which say
 * what a track on each full edge is worth, and negotiates from those.
 */
public record FewestVias(ViaLowerBound bound, NegotiatedLayers negotiation) implements Stage {
  @Override
  public void run(Workspace work) {
    ViaLowerBound.Bound found = bound.find(work);
    work.journal().report(ViaLowerBound.FINDING, (double) found.vias());
    Grid grid = work.design().grid();
    float via = work.tariff().via();
    work.occupancy()
        .forEachEdge(
            work.workers(),
            (lane, cell) -> {
              float price =
                  found.prices()[Grid.edge(grid.nodeOfCell(cell, lane.layer()), lane.axis())];
              lane.setPrice(cell, Float.isFinite(price) ? via * price : 0);
            });
    negotiation.run(work);
  }
}
