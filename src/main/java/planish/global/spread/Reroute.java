package planish.global.spread;

import planish.global.search.BranchSearch;
import planish.global.work.Batches;
import planish.global.work.CostChanges;
import planish.global.work.Stage;
import planish.global.work.Workspace;

/**
 * Reroutes every branch in 3D, pass after pass, and never adds overflow to any edge.
 *
 * @param withLayers whether each pass also runs the layer DP
 * @param skipBelow how much a route's surroundings must have changed for another try; see {@link
 *     CostChanges}
 */
public record Reroute(int passes, BranchSearch.Reach reach, boolean withLayers, double skipBelow)
    implements Stage {
  @Override
  public void run(Workspace work) {
    CostChanges changes = new CostChanges(work, skipBelow);
    BranchesAndLayers moves = new BranchesAndLayers(work, changes);
    Batches.repeat(
        work,
        passes,
        nets ->
            withLayers
                ? moves.both(changes.next(nets), reach, false)
                : moves.branches(changes.next(nets), reach));
  }
}
