package planish.spread;

import planish.search.Batches;
import planish.search.BranchSearch;
import planish.search.Stage;
import planish.search.Workspace;

/**
 * Reroutes every branch in 3D, pass after pass, and never adds overflow to any edge.
 *
 * @param withLayers whether each pass also runs the layer DP
 */
public record Reroute(int passes, BranchSearch.Reach reach, boolean withLayers) implements Stage {
  @Override
  public void run(Workspace work) {
    BranchesAndLayers moves = new BranchesAndLayers(work);
    Batches.repeat(
        work,
        passes,
        nets -> withLayers ? moves.both(nets, reach, false) : moves.branches(nets, reach));
  }
}
