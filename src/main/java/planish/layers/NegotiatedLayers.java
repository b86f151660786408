package planish.layers;

import planish.parallel.Workers;
import planish.search.LayerDp;
import planish.search.Negotiation;
import planish.work.Batches;
import planish.work.Stage;
import planish.work.Workspace;

/** Reassigns layers under {@link Negotiation}, so that a net can take a track from another. */
public record NegotiatedLayers(Negotiation.Schedule schedule) implements Stage {
  @Override
  public void run(Workspace work) {
    Workers.Local<LayerDp> layers = work.workers().local(() -> new LayerDp(work, null));
    Negotiation.run(
        work, schedule, false, (nets, squeeze) -> Batches.improve(work, nets, layers::get));
  }
}
