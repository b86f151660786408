package planish.global.work;

import java.util.Arrays;
import planish.global.cost.Lane;
import planish.global.model.Grid;
import planish.global.model.Solution;

/**
 * What has changed since the last pass, so that the next can skip the nets and branches that would
 * only find again that they have no better route.
 *
 * <p>A g-cell's <i>change</i> is the most by which the cost of a wire has changed on any of its
 * edges.
 */
public final class CostChanges {
  /** A new price of delay scales what a net has, and little of that is ever to be gained. */
  private static final float DELAY_CHANGES = 4;

  private final Workspace work;
  private final Grid grid;
  private final float least;

  /** By axis, then by cell and lane: what one more wire cost when the last pass began. */
  private final float[][] costs = new float[2][];

  private final float[] changes;

  // The routes, and by net what its delay cost, when the last pass began and when this one did.
  private Solution earlier;
  private Solution latest;
  private final float[] delayCosts;
  private final boolean[] repriced;
  private int passes;
  private boolean skipping;

  /** Takes the change along a route, in units of the cost, below which it is left alone. */
  public CostChanges(Workspace work, double least) {
    this.work = work;
    this.least = (float) least;
    grid = work.design().grid();
    boolean used = least > 0;
    Arrays.setAll(
        costs, axis -> new float[used ? grid.cells() * work.occupancy().lanes(axis).length : 0]);
    changes = new float[used ? grid.cells() : 0];
    earlier = latest = work.solution();
    delayCosts = new float[used ? latest.nets() : 0];
    repriced = new boolean[delayCosts.length];
  }

  /** Begins a pass, and returns those of these nets that it should try: all, in the first. */
  public int[] next(int[] nets) {
    if (least == 0) {
      return nets;
    }
    passes++;
    skipping = true;
    earlier = latest;
    latest = work.solution().copy();
    work.workers().forEach(grid.cells(), 2048, (worker, cell) -> survey(cell));
    return work.movable().select(nets, this::hasChanged);
  }

  private void survey(int cell) {
    float change = 0;
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      Lane[] lanes = work.occupancy().lanes(axis);
      for (int k = 0; k < lanes.length; k++) {
        float cost = work.occupancy().nextWire(work.tariff(), lanes[k], cell);
        float moved = Math.abs(cost - costs[axis][cell * lanes.length + k]);
        costs[axis][cell * lanes.length + k] = cost;
        change = moved > change ? moved : change;
      }
    }
    changes[cell] = change;
  }

  private boolean hasChanged(int net) {
    Timing timing = work.timing();
    float slope = timing.counts(net) ? (float) timing.slope(net, timing.delay(net)) : 0;
    repriced[net] =
        passes == 1
            || Math.abs(slope - delayCosts[net]) * timing.delay(net) > least * DELAY_CHANGES;
    delayCosts[net] = repriced[net] ? slope : delayCosts[net];
    int[] route = latest.route(net);
    if (repriced[net] || route != earlier.route(net)) {
      return true;
    }
    float change = 0;
    for (int link : route) {
      change += changes[grid.cell(Grid.start(link))];
    }
    return change >= least;
  }

  /** Whether every branch of a net is worth a try. */
  public boolean isWhollyNew(int net) {
    return !skipping || repriced[net];
  }

  /** Lets the later passes try every branch of the nets that they are given. */
  public void stop() {
    skipping = false;
  }

  /** What a link of a net adds towards a try: 1 is enough. */
  public float of(int net, int link) {
    int[] old = earlier.route(net);
    return old != latest.route(net) && Arrays.binarySearch(old, link) < 0
        ? 1
        : changes[grid.cell(Grid.start(link))] / least;
  }
}
