package planish.spread;

import planish.parallel.Workers;
import planish.search.Batches;
import planish.search.BranchSearch;
import planish.search.LayerDp;
import planish.search.Negotiation;
import planish.search.Stage;
import planish.search.Workspace;

/**
 * Reroutes branches and reassigns layers under {@link Negotiation}.
 *
 * @param repair whether to remove the overflow that the solution has
 */
public record NegotiatedReroute(
    Negotiation.Schedule schedule, BranchSearch.Reach reach, boolean repair) implements Stage {
  /** The searches reach a g-cell further after this many rounds of squeezing. */
  private static final int ROUNDS_PER_CELL = 2;

  @Override
  public void run(Workspace work) {
    Workers.Local<BranchSearch> branches = work.workers().local(() -> new BranchSearch(work));
    Workers.Local<LayerDp> layers = work.workers().local(() -> new LayerDp(work, null));
    Negotiation.run(
        work,
        schedule,
        repair,
        (nets, number, squeeze) -> {
          int further = squeeze / ROUNDS_PER_CELL;
          BranchSearch.Reach wider =
              new BranchSearch.Reach(
                  reach.margin() + further,
                  reach.span() + 2 * further,
                  squeeze > 0 ? 0 : reach.greed());
          BranchSearch.Pass plan =
              new BranchSearch.Pass(wider, work.random().nextInt(), squeeze > 0);
          Batches.improve(work, nets, worker -> branches.get(worker).set(plan));
          Batches.improve(work, nets, layers::get);
        });
  }
}
