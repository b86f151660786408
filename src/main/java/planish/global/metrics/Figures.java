package planish.global.metrics;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/** The figures of one solution. Those of tracks are there only once tracks are assigned. */
public record Figures(Map<Figure, Double> values) {
  public Figures {
    Map<Figure, Double> ordered = new EnumMap<>(Figure.class);
    ordered.putAll(values);
    values = Collections.unmodifiableMap(ordered);
  }

  public boolean has(Figure figure) {
    return values.containsKey(figure);
  }

  public double get(Figure figure) {
    Double value = values.get(figure);
    if (value == null) {
      throw new IllegalArgumentException(figure.key() + " was not measured");
    }
    return value;
  }

  /** These figures and those. */
  public Figures and(Figures more) {
    Map<Figure, Double> all = new EnumMap<>(Figure.class);
    all.putAll(values);
    all.putAll(more.values);
    return new Figures(all);
  }
}
