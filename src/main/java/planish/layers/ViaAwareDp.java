package planish.layers;

import planish.cost.Tariff;
import planish.parallel.Workers;
import planish.search.Batches;
import planish.search.LayerDp;
import planish.search.Stage;
import planish.search.Workspace;

/**
 * Gives each net in turn its cheapest layers, with both via overflow models in the cost. (Shi,
 * Tashjian and Davoodi, via-aware layer assignment, first phase.)
 */
public record ViaAwareDp(int passes) implements Stage {
  @Override
  public void run(Workspace work) {
    Workers.Local<LayerDp> layers = work.workers().local(() -> new LayerDp(work, null));
    int[] nets = work.movableNets();
    for (int pass = 0; pass < passes; pass++) {
      if (pass > 0) {
        work.adapt();
        work.reprice(Tariff.FORBIDDEN);
      }
      int moved = Batches.improve(work, nets, layers::get).length;
      work.progress("pass " + (pass + 1) + " of " + passes + ", " + moved + " moves");
    }
  }
}
