package planish.global.bounds;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import planish.global.cost.Term;
import planish.global.cost.Weights;
import planish.global.metrics.Score;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.search.BranchSearch;
import planish.global.spread.BranchesAndLayers;
import planish.global.work.Stage;
import planish.global.work.Workspace;
import planish.parallel.Workers;

/**
 * Bounds from below the wirelength of every solution without overflow that joins the nets which
 * this one joins, each pin at the same node. It changes nothing.
 *
 * <p>For any prices λ ≥ 0 on the tracks, Σ over nets of min(wirelength + prices), less Σ λ ·
 * tracks, is such a bound, since a solution that fits pays no more than the second sum. (Carden, Li
 * and Cheng, a global router with a theoretical bound on the optimal solution.) A {@link
 * SteinerBound} stands for each minimum. Any prices give a true bound, so the quick moves of the
 * other stages may look for good ones.
 *
 * @param steps of that search
 */
public record WirelengthBound(int steps) implements Stage {
  /** The name under which the bound is reported. */
  public static final String FINDING = "wirelength_lower_bound";

  /** The first and the last step, in wires for each track too many. */
  private static final double FIRST_STEP = 0.1;

  private static final double LAST_STEP = 0.008;

  /** Keeps the cost of any path within an int. */
  private static final float HIGHEST_PRICE = 16;

  private static final BranchSearch.Reach REACH = new BranchSearch.Reach(3, 60, 0.3);

  @Override
  public void run(Workspace work) {
    Score score = Score.of(work.design(), work.solution(), work.workers());
    int[] prices = prices(work, score);
    work.journal().progress("bounding each net");
    int[] nets =
        IntStream.range(0, work.solution().nets())
            // A local net needs no route, whatever vias this solution gives it.
            .filter(net -> score.states()[net].isWhole() && !work.design().nets().isLocal(net))
            .toArray();
    work.journal().report(FINDING, (double) bound(work.design(), nets, prices, work.workers()));
  }

  /** The bound at these prices by edge, which are in the units of {@link SteinerBound#UNIT}. */
  static long bound(Design design, int[] nets, int[] prices, Workers workers) {
    Workers.Local<SteinerBound> bounds = workers.local(() -> new SteinerBound(design, prices));
    long[] least = new long[nets.length];
    workers.forEach(nets.length, 64, (worker, i) -> least[i] = bounds.get(worker).of(nets[i]));
    long sum = Arrays.stream(least).sum();
    for (int edge = 0; edge < prices.length; edge++) {
      sum -=
          (long) prices[edge]
              * (design.capacity()[edge]
                  / design.layer(design.grid().layer(Grid.edgeStart(edge))).pitch());
    }
    return Math.max(0, -Math.floorDiv(-sum, SteinerBound.UNIT));
  }

  /** Subgradient steps on a copy of the solution, whose nets heed prices and no capacity. */
  private int[] prices(Workspace work, Score score) {
    Design design = work.design();
    Workspace free =
        new Workspace(Workspace.Setup.of(design, work.workers(), Map.of()), work.solution(), score);
    free.begin(Weights.of(Map.of(Term.WIRE, 1.0, Term.VIA, 1.0)), score);
    free.reprice(0);
    BranchesAndLayers moves = new BranchesAndLayers(free);
    int[] nets = free.movable().all();
    float[] mean = new float[design.grid().edges()];
    // Prices swing about the best ones, so those of the last steps are averaged.
    int averaged = (steps + 2) / 3;
    for (int step = 0; step < steps; step++) {
      moves.both(nets, REACH, false);
      float size = (float) (FIRST_STEP * Math.pow(LAST_STEP / FIRST_STEP, (double) step / steps));
      float share = step < steps - averaged ? 0 : 1f / (float) averaged;
      free.occupancy()
          .forEachEdge(
              work.workers(),
              (lane, cell) -> {
                int pitch = design.layer(lane.layer()).pitch();
                int tooMany = lane.use(cell) / pitch - lane.capacity(cell) / pitch;
                lane.setPrice(
                    cell,
                    Math.max(
                        0, Math.min(HIGHEST_PRICE, lane.price(cell) + size * (float) tooMany)));
                mean[Grid.edge(design.grid().nodeOfCell(cell, lane.layer()), lane.axis())] +=
                    share * lane.price(cell);
              });
      work.journal().progress("pricing the edges, step " + (step + 1) + " of " + steps);
    }
    int[] prices = new int[mean.length];
    Arrays.setAll(prices, edge -> Math.round(mean[edge] * SteinerBound.UNIT));
    return prices;
  }
}
