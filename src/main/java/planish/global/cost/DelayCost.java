package planish.global.cost;

import planish.global.metrics.Figure;
import planish.global.metrics.Figures;

/**
 * What a net's delay costs: a convex function, so that slow nets count for more.
 *
 * <p>Its slope is delay + slow_delay · (d / worst 1%) + max_delay · (d / largest)³. Searches use
 * the slope at the net's present delay, and a move is judged by the function itself, so that a net
 * which became fast cannot be traded back to slow.
 */
public record DelayCost(double any, double slow, double slowDelay, double max, double maxDelay) {
  /** The cost under these weights, measured against these delay figures. */
  public static DelayCost of(Weights weights, Figures delays) {
    return new DelayCost(
        weights.get(Term.DELAY),
        weights.get(Term.SLOW_DELAY),
        Math.max(1e-9, delays.get(Figure.DELAY_WORST_1)),
        weights.get(Term.MAX_DELAY),
        Math.max(1e-9, delays.get(Figure.DELAY_MAX)));
  }

  /** The cost of a delay in ps. */
  public double at(double delay) {
    double near = delay / maxDelay;
    return delay * (any + slow * delay / slowDelay / 2 + max * near * near * near / 4);
  }

  /** The cost of one more picosecond. */
  public double slope(double delay) {
    double near = delay / maxDelay;
    return any + slow * delay / slowDelay + max * near * near * near;
  }
}
