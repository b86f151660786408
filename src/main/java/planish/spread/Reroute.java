package planish.spread;

import planish.search.BranchSearch;
import planish.work.Batches;
import planish.work.Stage;
import planish.work.Stirs;
import planish.work.Workspace;

/**
 * Reroutes every branch in 3D, pass after pass, and never adds overflow to any edge.
 *
 * @param withLayers whether each pass also runs the layer DP
 * @param skipBelow how much a route's surroundings must have changed for another try; see {@link
 *     Stirs}
 */
public record Reroute(int passes, BranchSearch.Reach reach, boolean withLayers, double skipBelow)
    implements Stage {
  @Override
  public void run(Workspace work) {
    Stirs stirs = new Stirs(work, skipBelow);
    BranchesAndLayers moves = new BranchesAndLayers(work, stirs);
    Batches.repeat(
        work,
        passes,
        nets ->
            withLayers
                ? moves.both(stirs.next(nets), reach, false)
                : moves.branches(stirs.next(nets), reach));
  }
}
