package planish.global.spread;

import java.util.Arrays;
import planish.global.search.BranchSearch;
import planish.global.work.Excess;
import planish.global.work.Stage;
import planish.global.work.Workspace;

/**
 * Moves wires and vias out of illegal places, by ever wider searches.
 *
 * <p>It first takes free tracks only. What is then left may go onto a full edge, if that raises
 * neither the total overflow, which the workspace must have as a limit, nor the largest.
 */
public record Eviction() implements Stage {
  /** G-cells searched around a branch; the last gets round any block. */
  private static final int[] MARGINS = {3, 12, 48, 400};

  /** A branch is cut whole, since a piece of it may begin and end inside a block. */
  private static final int SPAN = 2000;

  /** Passes at one margin. Each frees forks for the next. */
  private static final int MOST_PASSES = 8;

  @Override
  public void run(Workspace work) {
    BranchesAndLayers moves = new BranchesAndLayers(work);
    evict(work, moves);
    int worst = Excess.worstOverflow(work);
    if (worst > 0) {
      Excess.setCeilings(work, worst);
      evict(work, moves);
    }
  }

  private static void evict(Workspace work, BranchesAndLayers moves) {
    int[] nets = work.movable().all();
    for (int margin : MARGINS) {
      long left = Long.MAX_VALUE;
      for (int pass = 0; pass < MOST_PASSES; pass++) {
        nets = Arrays.stream(nets).filter(net -> faults(work, net) > 0).toArray();
        long now = Arrays.stream(nets).mapToLong(net -> faults(work, net)).sum();
        if (now == 0 || now == left) {
          break;
        }
        left = now;
        // Layers alone come first, since they keep the 2D routing.
        moves.layers(nets);
        moves.both(nets, new BranchSearch.Reach(margin, SPAN, 0), true);
      }
    }
  }

  private static int faults(Workspace work, int net) {
    return work.design().faults(net, work.solution().route(net)).size();
  }
}
