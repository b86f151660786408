package planish.search;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import planish.cost.Budget;
import planish.cost.DelayCost;
import planish.cost.Occupancy;
import planish.cost.Term;
import planish.cost.Weights;
import planish.metrics.Elmore;
import planish.metrics.Figure;
import planish.metrics.Figures;
import planish.metrics.Score;
import planish.model.Design;
import planish.model.RouteTree;
import planish.model.Solution;
import planish.parallel.Workers;

/** The delay of every net, what it costs, and how far it may grow. */
public final class Timing {
  /** A move stops this share short of the limit on the slowest net, to leave room for coupling. */
  private static final double HEADROOM = 0.02;

  /** How much more a net's delay counts after each pass that found it over its own limit. */
  private static final double URGE = 3;

  /** The least cost of a picosecond on a net with a limit, which its urgency multiplies. */
  private static final double LIMITED_PICOSECOND = 0.1;

  /** A net's weight as a victim of coupling is rewritten only once it is off by this share. */
  private static final double STALE = 0.15;

  private final Design design;
  private final double[] limits;
  private final float[] urgency;
  private double[] delays;
  private Figures figures;
  private DelayCost cost;
  private boolean priced;

  /** No move may slow a net to more than this, in ps. */
  private double slowest = Double.POSITIVE_INFINITY;

  /** Takes, by net, the most delay that it may have in ps, or infinity. */
  Timing(Design design, double[] limits, Score score) {
    this.design = design;
    this.limits = limits;
    urgency = new float[limits.length];
    Arrays.fill(urgency, 1);
    delays = score.delays().clone();
    figures = score.figures();
    cost = DelayCost.of(Weights.of(Map.of()), figures);
  }

  /** Takes the delays of a fresh score. */
  void recount(Score score) {
    delays = score.delays().clone();
    figures = score.figures();
  }

  /** Times every net anew if delay counts at all, and tells the budget. */
  void retime(Workspace work) {
    if (!priced && !hasLimits()) {
      return;
    }
    Workers workers = work.workers();
    Workers.Local<RouteTree> trees = workers.local(() -> new RouteTree(design));
    Workers.Local<Elmore> timers = workers.local(() -> new Elmore(design));
    IntUnaryOperator wires = work.occupancy()::wires;
    Solution solution = work.solution();
    workers.forEach(
        delays.length,
        256,
        (worker, net) -> {
          if (!Double.isNaN(delays[net])) {
            RouteTree tree = trees.get(worker).of(net, solution.route(net));
            delays[net] = timers.get(worker).delay(net, tree, solution, wires);
          }
        });
    figures = Score.delayFigures(delays);
    work.budget().recount(figures);
  }

  /** Takes up new weights, and tells the occupancy how much each net minds coupling. */
  void reprice(Weights weights, Budget budget, Occupancy occupancy, Solution solution) {
    cost = DelayCost.of(weights, figures);
    priced =
        weights.get(Term.DELAY) + weights.get(Term.SLOW_DELAY) + weights.get(Term.MAX_DELAY) > 0;
    slowest = budget.limit(Figure.DELAY_MAX) * (1 - HEADROOM);
    // The means of the slowest nets have no running total. While one presses on its limit, no net
    // that could be among them may get slower.
    for (Figure mean :
        List.of(Figure.DELAY_WORST_HALF, Figure.DELAY_WORST_1, Figure.DELAY_WORST_5)) {
      slowest = budget.presses(mean) ? Math.min(slowest, figures.get(mean) / 2) : slowest;
    }
    for (int net = 0; net < delays.length; net++) {
      if (isOverLimit(net)) {
        urgency[net] = (float) Math.min(1e4, urgency[net] * URGE);
      }
      float weight =
          counts(net) ? (float) (weights.get(Term.COUPLING) * slope(net, delays[net])) : 0;
      if (Math.abs(weight - occupancy.victimWeight(net)) > STALE * weight) {
        occupancy.setVictimWeight(net, solution.route(net), weight);
      }
    }
  }

  private boolean hasLimits() {
    return slowest < Double.POSITIVE_INFINITY || Arrays.stream(limits).anyMatch(Double::isFinite);
  }

  /** Whether a net was over its own limit when it was last timed. */
  private boolean isOverLimit(int net) {
    return delays[net] > limits[net];
  }

  /** A net's delay when it was last timed, in ps; NaN if it has none. */
  public double delay(int net) {
    return delays[net];
  }

  /** Whether moving this net needs its delay. */
  boolean counts(int net) {
    return (priced || Math.min(limits[net], slowest) < Double.POSITIVE_INFINITY)
        && !Double.isNaN(delays[net]);
  }

  /** What one more picosecond costs on a net with this delay. */
  double slope(int net, double delay) {
    return design.rules().of(net).weight() * cost.slope(delay) + limitSlope(net);
  }

  /** What a move's change in delay costs, or infinity if it would make a slow net too slow. */
  double cost(Move move) {
    int net = move.net();
    double before = move.delayBefore();
    double after = move.delayAfter();
    if (after > before && after > slowest) {
      return Double.POSITIVE_INFINITY;
    }
    return design.rules().of(net).weight() * (cost.at(after) - cost.at(before))
        + limitSlope(net) * (after - before);
  }

  private double limitSlope(int net) {
    return urgency[net] > 1 ? urgency[net] * Math.max(LIMITED_PICOSECOND, cost.any()) : 0;
  }
}
