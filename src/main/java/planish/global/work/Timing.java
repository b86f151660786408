package planish.global.work;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import planish.global.cost.Budget;
import planish.global.cost.DelayCost;
import planish.global.cost.Occupancy;
import planish.global.cost.Tariff;
import planish.global.cost.Term;
import planish.global.cost.Weights;
import planish.global.metrics.Figure;
import planish.global.metrics.Figures;
import planish.global.metrics.NetTimers;
import planish.global.metrics.Score;
import planish.global.model.Design;
import planish.global.model.NetRules;
import planish.global.model.Solution;
import planish.global.model.Technology;

/** The delay of every net, what it costs, and how far it may grow. */
public final class Timing {
  /** A net with less than this share of its cap is beyond the reach of its neighbours' coupling. */
  private static final double OUT_OF_REACH = 0.7;

  /**
   * The most that a net's weight counts in the first pass, and how that grows with each. A net that
   * weighed far more at once would only ask for more wire and vias than the limits have to give.
   */
  private static final double FIRST_HEAVIEST = 10;

  private static final double WEIGHT_GROWTH = 2;

  /** How much more a net's delay counts after each pass that found it over its own limit. */
  private static final double URGE = 3;

  /** The least cost of a picosecond on a net with a limit, which its urgency multiplies. */
  private static final double LIMITED_PICOSECOND = 0.1;

  /** A net's weight as a victim of coupling is rewritten only once it is off by this share. */
  private static final double STALE = 0.15;

  private final Design design;
  private final double[] limits;
  private final float[] urgency;

  /** The picoseconds that one more wire typically adds to a critical net. */
  private final double criticalStep;

  private double[] delays;
  private Figures figures;
  private DelayCost cost;
  private boolean priced;

  /** What a picosecond costs on a critical net of weight 1, on top of {@link #cost}. */
  private double perCritical;

  private boolean limited;
  private boolean holdsSlowNets;
  private double heaviest = FIRST_HEAVIEST / WEIGHT_GROWTH;

  /** By net, the delay that the limits on figures leave it, or else its own limit, in ps. */
  private double[] caps;

  /** No move may slow a net to more than this, in ps. */
  private double slowest = Double.POSITIVE_INFINITY;

  /** Takes, by net, the most delay that it may have in ps, or infinity. */
  Timing(Design design, double[] limits, Score score) {
    this.design = design;
    this.limits = limits;
    caps = limits;
    double ohms =
        IntStream.range(0, limits.length)
            .mapToObj(design.rules()::of)
            .filter(NetRules.Rule::critical)
            .mapToDouble(rule -> rule.drive().ohms())
            .average()
            .orElse(0);
    criticalStep = Math.max(1, ohms) * design.typicalCapacitance() / Technology.PER_PICOSECOND;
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
    NetTimers timers =
        new NetTimers(design, work.solution(), work.occupancy()::wires, work.workers());
    work.workers()
        .forEach(
            delays.length,
            256,
            (worker, net) -> {
              if (!Double.isNaN(delays[net])) {
                delays[net] = timers.delay(worker, net, timers.tree(worker, net));
              }
            });
    figures = Score.delayFigures(delays);
    work.budget().recount(figures);
  }

  /** Takes up new weights, and tells the occupancy how much each net minds coupling. */
  void reprice(Weights weights, Budget budget, Occupancy occupancy, Solution solution) {
    cost = DelayCost.of(weights, figures);
    priced = weights.weighsDelay();
    perCritical = weights.get(Term.CRITICAL_DELAY) / criticalStep;
    limited = Score.OF_SLOWEST.stream().anyMatch(figure -> Double.isFinite(budget.limit(figure)));
    slowest = budget.limit(Figure.DELAY_MAX);
    caps = holdsSlowNets ? SlowNetCaps.of(delays, figures, budget) : limits;
    heaviest = Math.min(Float.MAX_VALUE, heaviest * WEIGHT_GROWTH);
    for (int net = 0; net < delays.length; net++) {
      if (isOverLimit(net)) {
        urgency[net] = (float) Math.min(1e4, urgency[net] * URGE);
      }
      float weight =
          counts(net)
              ? (float)
                  (weights.get(Term.COUPLING)
                      * slope(net, delays[net], FIRST_HEAVIEST)
                      * Tariff.exposure(design.rules().of(net).drive()))
              : 0;
      if (Math.abs(weight - occupancy.victimWeight(net)) > STALE * weight) {
        occupancy.setVictimWeight(net, solution.route(net), weight);
      }
    }
  }

  /** From now on, keeps every slow net to its share of the limits on the slowest. */
  void holdSlowNets() {
    holdsSlowNets = true;
  }

  boolean holdsSlowNets() {
    return holdsSlowNets;
  }

  /** By net, the delay in ps that not even its neighbours may take it past, or infinity. */
  double[] held() {
    if (!holdsSlowNets) {
      return limits;
    }
    double[] held = new double[limits.length];
    Arrays.setAll(
        held,
        net ->
            delays[net] > OUT_OF_REACH * caps[net]
                ? Math.min(limits[net], caps[net])
                : limits[net]);
    return held;
  }

  private boolean hasLimits() {
    return limited || Arrays.stream(limits).anyMatch(Double::isFinite);
  }

  /** Whether a net has a limit of its own. */
  public boolean hasLimit(int net) {
    return Double.isFinite(limits[net]);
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
    return (priced || limited || hasLimit(net)) && !Double.isNaN(delays[net]);
  }

  /** What one more picosecond costs on a net with this delay. */
  double slope(int net, double delay) {
    return slope(net, delay, heaviest);
  }

  private double slope(int net, double delay, double mostWeight) {
    return Math.min(mostWeight, design.rules().of(net).weight()) * cost.slope(delay)
        + limitSlope(net);
  }

  /** What a move's change in delay costs, or infinity if it would make a slow net too slow. */
  double cost(Move move) {
    int net = move.net();
    double before = move.delayBefore();
    double after = move.delayAfter();
    // A timer's wires are not quite ours, but more of them is more load in any model.
    if (design.rules().of(net).slowdown() <= 1 && move.moreWires() > 0) {
      return Double.POSITIVE_INFINITY;
    }
    if (after > before && after > (holdsSlowNets ? caps[net] : slowest)) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.min(heaviest, design.rules().of(net).weight()) * (cost.at(after) - cost.at(before))
        + limitSlope(net) * (after - before);
  }

  /** A net with negative slack counts even in a recipe that gives delay no weight. */
  private double limitSlope(int net) {
    NetRules.Rule rule = design.rules().of(net);
    double each = perCritical > 0 || priced ? perCritical : LIMITED_PICOSECOND;
    double critical = rule.critical() ? each * rule.weight() : 0;
    return critical
        + (urgency[net] > 1 ? urgency[net] * Math.max(LIMITED_PICOSECOND, cost.any()) : 0);
  }
}
