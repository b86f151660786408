package planish.global.spread;

import planish.global.search.BranchSearch;
import planish.global.search.Negotiation;
import planish.global.work.CostChanges;
import planish.global.work.Stage;
import planish.global.work.Workspace;

/**
 * Reroutes branches and reassigns layers under {@link Negotiation}.
 *
 * @param repair whether to remove the overflow that the solution has
 * @param skipBelow see {@link CostChanges}; it holds until the squeezing begins
 */
public record NegotiatedReroute(
    Negotiation.Schedule schedule, BranchSearch.Reach reach, boolean repair, double skipBelow)
    implements Stage {
  /** The searches reach a g-cell further after this many rounds of squeezing. */
  private static final int ROUNDS_PER_CELL = 2;

  @Override
  public void run(Workspace work) {
    CostChanges changes = new CostChanges(work, skipBelow);
    BranchesAndLayers moves = new BranchesAndLayers(work, changes);
    Negotiation.run(
        work,
        schedule,
        repair,
        (nets, squeeze) -> {
          if (squeeze > 0) {
            changes.stop();
          }
          moves.both(squeeze > 0 ? nets : changes.next(nets), reach(squeeze), squeeze > 0);
        });
  }

  private BranchSearch.Reach reach(int squeeze) {
    int further = squeeze / ROUNDS_PER_CELL;
    return squeeze == 0
        ? reach
        : new BranchSearch.Reach(reach.margin() + further, reach.span() + 2 * further, 0);
  }
}
