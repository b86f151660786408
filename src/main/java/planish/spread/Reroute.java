package planish.spread;

import planish.cost.Tariff;
import planish.parallel.Workers;
import planish.search.Batches;
import planish.search.BranchSearch;
import planish.search.LayerDp;
import planish.search.Stage;
import planish.search.Workspace;

/**
 * Reroutes every branch in 3D, pass after pass, and never adds overflow to any edge.
 *
 * <p>A branch search cannot lift a fork to another layer, nor a wire longer than its span, and the
 * layer DP cannot move anything in the plane. Each opens moves for the other, so they alternate.
 *
 * @param withLayers whether each pass ends with the layer DP
 */
public record Reroute(int passes, BranchSearch.Reach reach, boolean withLayers) implements Stage {
  @Override
  public void run(Workspace work) {
    Workers.Local<BranchSearch> branches = work.workers().local(() -> new BranchSearch(work));
    Workers.Local<LayerDp> layers = work.workers().local(() -> new LayerDp(work, null));
    int[] nets = work.movableNets();
    for (int pass = 0; pass < passes; pass++) {
      if (pass > 0) {
        work.adapt();
        work.reprice(Tariff.FORBIDDEN);
      }
      BranchSearch.Pass plan = new BranchSearch.Pass(reach, work.random().nextInt(), false);
      int moved = Batches.improve(work, nets, worker -> branches.get(worker).set(plan)).length;
      
      if (withLayers) {
        moved += Batches.improve(work, nets, layers::get).length;
      }
      work.progress("pass " + (pass + 1) + " of " + passes + ", " + moved + " moves");
    }
  }
}
