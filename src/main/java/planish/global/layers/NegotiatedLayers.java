package planish.global.layers;

import planish.global.search.LayerDp;
import planish.global.search.Negotiation;
import planish.global.work.Batches;
import planish.global.work.Stage;
import planish.global.work.Workspace;
import planish.parallel.Workers;

/** Reassigns layers under {@link Negotiation}, so that a net can take a track from another. */
public record NegotiatedLayers(Negotiation.Schedule schedule) implements Stage {
  @Override
  public void run(Workspace work) {
    Workers.Local<LayerDp> layers = work.workers().local(() -> new LayerDp(work, null));
    Negotiation.run(
        work, schedule, false, (nets, squeeze) -> Batches.improve(work, nets, layers::get));
  }
}
