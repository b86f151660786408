package planish.layers;

import planish.parallel.Workers;
import planish.search.LayerDp;
import planish.work.Batches;
import planish.work.Stage;
import planish.work.Workspace;

/**
 * Gives each net in turn its cheapest layers, with both via overflow models in the cost. (Shi,
 * Tashjian and Davoodi, via-aware layer assignment, first phase.)
 */
public record ViaAwareDp(int passes) implements Stage {
  @Override
  public void run(Workspace work) {
    Workers.Local<LayerDp> layers = work.workers().local(() -> new LayerDp(work, null));
    Batches.repeat(work, passes, nets -> Batches.improve(work, nets, layers::get));
  }
}
