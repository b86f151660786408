package planish.global.cost;

import java.util.EnumMap;
import java.util.Map;
import planish.global.metrics.PenaltyCurve;

/**
 * The weights of the shared cost, and the congestion curve that {@link Term#PENALTY} weighs.
 *
 * @param terms those left out weigh nothing
 * @param layerCurves by layer from 0, the curves that take the place of {@code curve}
 */
public record Weights(
    Map<Term, Double> terms, PenaltyCurve curve, Map<Integer, PenaltyCurve> layerCurves) {

  /** These weights, with the paper's curve. */
  public static Weights of(Map<Term, Double> terms) {
    return new Weights(terms, PenaltyCurve.PAPER, Map.of());
  }

  public double get(Term term) {
    return terms.getOrDefault(term, 0.0);
  }

  public boolean weighsDelay() {
    return get(Term.DELAY) + get(Term.SLOW_DELAY) + get(Term.MAX_DELAY) > 0;
  }

  /** Whether the detailed router's expected results count. */
  public boolean weighsDetail() {
    return get(Term.REAL_WIRE)
            + get(Term.REAL_VIA)
            + get(Term.VIOLATION)
            + get(Term.LASTING_VIOLATION)
            + get(Term.CAPACITANCE)
        > 0;
  }

  public PenaltyCurve curve(int layer) {
    return layerCurves.getOrDefault(layer, curve);
  }

  /** These weights, with some replaced. */
  public Weights with(Map<Term, Double> changes) {
    Map<Term, Double> all = new EnumMap<>(Term.class);
    all.putAll(terms);
    all.putAll(changes);
    return new Weights(all, curve, layerCurves);
  }
}
