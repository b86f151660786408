package planish.global.layers;

import java.util.Arrays;
import planish.global.model.Design;
import planish.global.model.EdgeUse;
import planish.global.model.Grid;
import planish.global.model.Solution;
import planish.global.work.Stage;
import planish.global.work.Workspace;
import planish.parallel.Workers;

/**
 * Bounds from below the vias of every layer assignment of the present 2D routing that adds overflow
 * to no edge. It changes nothing.
 *
 * <p>For any prices λ ≥ 0 on the edges, Σ over nets of min(vias + prices), less Σ λ · capacity, is
 * such a bound, since an assignment that fits pays no more than the second sum. Subgradient steps
 * look for the prices that make it largest.
 */
public record ViaLowerBound(int steps) implements Stage {
  /** The name under which the bound is reported. */
  public static final String FINDING = "via_lower_bound";

  /** The first and the last step, in vias for each track too many. */
  private static final double FIRST_STEP = 0.12;

  private static final double LAST_STEP = 0.004;

  /** How much of the last direction is kept, which damps the zigzag of nets that flip together. */
  private static final float MOMENTUM = 0.6f;

  /** Covers the rounding in the sums before the bound is rounded up to a whole via. */
  private static final double ROUNDING = 1e-3;

  /**
   * A bound with its proof.
   *
   * @param prices of a track, by edge, at the last step; infinite where no wire may go
   */
  record Bound(long vias, float[] prices) {}

  @Override
  public void run(Workspace work) {
    work.journal().report(FINDING, (double) find(work).vias());
  }

  Bound find(Workspace work) {
    Design design = work.design();
    Solution solution = work.solution();
    Solution projection = Projection.of(design, solution);
    // A net that projects to a cycle has no one 2D tree. Counting it as nothing keeps the bound
    // true.
    int[] nets =
        Arrays.stream(work.movable().all())
            .filter(net -> projection.wire(net) == solution.wire(net))
            .toArray();
    FlatForest forest = new FlatForest(design, projection, nets);
    Solution fixed = solution.copy();
    Arrays.stream(work.movable().all()).forEach(net -> fixed.setRoute(net, Solution.UNROUTED));
    long fixedVias = 0;
    for (int net = 0; net < fixed.nets(); net++) {
      fixedVias += fixed.vias(net);
    }
    int[] free = free(design, solution, fixed);
    float[] prices = new float[free.length];
    for (int edge = 0; edge < free.length; edge++) {
      prices[edge] = free[edge] > 0 ? 0 : Float.POSITIVE_INFINITY;
    }
    float[] direction = new float[free.length];
    int[] asked = new int[free.length];
    double[] least = new double[nets.length];
    Workers.Local<FlatForest.Solver> solvers = work.workers().local(() -> forest.new Solver());
    int[][] tracks = tracksTaken(design, nets);
    double best = 0;
    for (int step = 0; step < steps; step++) {
      work.workers()
          .forEach(
              nets.length,
              256,
              (worker, i) -> least[i] = solvers.get(worker).solve(i, prices, tracks[i]));
      double bound = 0;
      for (int i = 0; i < nets.length; i++) {
        bound += least[i];
        for (int wire = forest.firstWire(i); wire < forest.end(i); wire++) {
          asked[forest.chosenEdge(wire)] += tracks[i][forest.chosenLayer(wire)];
        }
      }
      float size = (float) (FIRST_STEP * Math.pow(LAST_STEP / FIRST_STEP, (double) step / steps));
      for (int edge = 0; edge < free.length; edge++) {
        if (free[edge] > 0 && (prices[edge] > 0 || asked[edge] > free[edge])) {
          bound -= (double) prices[edge] * free[edge];
          direction[edge] =
              MOMENTUM * direction[edge] + (1 - MOMENTUM) * (asked[edge] - free[edge]);
          prices[edge] = Math.max(0, prices[edge] + size * direction[edge]);
        }
      }
      Arrays.fill(asked, 0);
      best = Math.max(best, bound);
      work.journal()
          .progress(
              "step "
                  + (step + 1)
                  + " of "
                  + steps
                  + ", at least "
                  + (fixedVias + (long) best)
                  + " vias");
    }
    return new Bound(fixedVias + (long) Math.ceil(best - ROUNDING), prices);
  }

  /** By edge, the whole tracks that the movable nets may take. */
  private static int[] free(Design design, Solution solution, Solution fixed) {
    int[] use = EdgeUse.of(design, solution).use();
    int[] fixedUse = EdgeUse.of(design, fixed).use();
    int[] free = new int[use.length];
    for (int edge = 0; edge < free.length; edge++) {
      int pitch = design.layer(design.grid().layer(Grid.edgeStart(edge))).pitch();
      free[edge] = (Math.max(design.capacity()[edge], use[edge]) - fixedUse[edge]) / pitch;
    }
    return free;
  }

  /** By net and layer, the whole tracks in a wire's width. Rounding down keeps the bound true. */
  private static int[][] tracksTaken(Design design, int[] nets) {
    int[][] tracks = new int[nets.length][];
    int[] row = new int[design.grid().layers()];
    for (int i = 0; i < nets.length; i++) {
      int net = nets[i];
      Arrays.setAll(row, l -> design.nets().demand(net, l) / design.layer(l).pitch());
      tracks[i] = i > 0 && Arrays.equals(row, tracks[i - 1]) ? tracks[i - 1] : row.clone();
    }
    return tracks;
  }
}
