package planish.global.spread;

import java.util.Arrays;
import planish.global.search.BranchSearch;
import planish.global.search.LayerDp;
import planish.global.work.Batches;
import planish.global.work.CostChanges;
import planish.global.work.Workspace;
import planish.parallel.Workers;

/**
 * One pass of both kinds of move.
 *
 * <p>A branch search cannot lift a fork to another layer, nor a wire longer than its span, and the
 * layer DP cannot move anything in the plane. Each opens moves for the other, so they alternate.
 */
public final class BranchesAndLayers {
  private final Workspace work;
  private final Workers.Local<BranchSearch> branches;
  private final Workers.Local<LayerDp> layers;

  public BranchesAndLayers(Workspace work) {
    this(work, new CostChanges(work, 0));
  }

  BranchesAndLayers(Workspace work, CostChanges changes) {
    this.work = work;
    branches = work.workers().local(() -> new BranchSearch(work, changes));
    layers = work.workers().local(() -> new LayerDp(work, null));
  }

  /** Tries the branches of these nets, and returns how many nets moved. */
  int branches(int[] nets, BranchSearch.Reach reach) {
    BranchSearch.Pass pass = new BranchSearch.Pass(reach, work.random().nextInt(), false);
    return Batches.improve(work, nets, worker -> branches.get(worker).set(pass));
  }

  /** Tries their layers, and returns how many nets moved. */
  int layers(int[] nets) {
    return Batches.improve(work, nets, layers::get);
  }

  /** Tries their branches and then their layers, and returns how many moves were made. */
  public int both(int[] nets, BranchSearch.Reach reach, boolean onlyTrouble) {
    BranchSearch.Pass pass = new BranchSearch.Pass(reach, work.random().nextInt(), onlyTrouble);
    // Most nets have no better branch. Their layers are tried at once, on the tree already built.
    boolean[] waiting = new boolean[work.solution().nets()];
    int moves =
        Batches.improve(
            work,
            nets,
            worker ->
                net -> {
                  int[] links = branches.get(worker).set(pass).propose(net);
                  waiting[net.net()] = links != net.route();
                  return waiting[net.net()] ? links : layers.get(worker).propose(net);
                });
    return moves + layers(Arrays.stream(nets).filter(net -> waiting[net]).toArray());
  }
}
