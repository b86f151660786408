package planish.metrics.detailed;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.ToDoubleFunction;

/** What one unit of each {@link Feature} adds to some amount: a figure, or the cost. */
public final class Rates {
  /** What {@code benchmarks/fit} wrote. */
  private static final Properties TABLE = table();

  /** In sides of a g-cell. */
  public static final Rates WIRE = fitted("wire");

  public static final Rates VIAS = fitted("vias");

  /** After the router's first pass. */
  public static final Rates VIOLATIONS = fitted("violations");

  /** Violations that are still there after three passes. They are what takes the router's time. */
  public static final Rates LASTING = fitted("lasting");

  private final ToDoubleFunction<Feature> rate;

  // Those of a node, for the hot path.
  final float seam;
  final float seamBlocked;
  final float seamPins;
  final float seamCrowded;
  final float wireBelow;
  final float wirePins;
  final float wireBusy;
  final float wireCrowded;
  final float wireExcess;
  final float pinsBusy;
  final float pinsCrowded;
  final float viasCrowded;
  final float viasFat;
  final float viasBulky;

  public Rates(ToDoubleFunction<Feature> rate) {
    this.rate = rate;
    seam = of(Feature.SEAM);
    seamBlocked = of(Feature.SEAM_BLOCKED);
    seamPins = of(Feature.SEAM_PINS);
    seamCrowded = of(Feature.SEAM_CROWDED);
    wireBelow = of(Feature.WIRE_BELOW);
    wirePins = of(Feature.WIRE_PINS);
    wireBusy = of(Feature.WIRE_BUSY);
    wireCrowded = of(Feature.WIRE_CROWDED);
    wireExcess = of(Feature.WIRE_EXCESS);
    pinsBusy = of(Feature.PINS_BUSY);
    pinsCrowded = of(Feature.PINS_CROWDED);
    viasCrowded = of(Feature.VIAS_CROWDED);
    viasFat = of(Feature.VIAS_FAT);
    viasBulky = of(Feature.VIAS_BULKY);
  }

  /**
   * The cost under these weights for a g-cell's side of wire, a via, a violation and one that
   * lasts.
   */
  public static Rates weighted(double wire, double via, double violation, double lasting) {
    return new Rates(
        feature ->
            wire * WIRE.of(feature)
                + via * VIAS.of(feature)
                + violation * VIOLATIONS.of(feature)
                + lasting * LASTING.of(feature));
  }

  public float of(Feature feature) {
    return (float) rate.applyAsDouble(feature);
  }

  /**
   * The worst error of a figure on a design that was left out of the fit: a share for "wire" and
   * "vias", and a factor for "violations".
   */
  public static double error(String figure) {
    return Double.parseDouble(TABLE.getProperty("error." + figure));
  }

  private static Properties table() {
    Properties table = new Properties();
    try (InputStream in = Rates.class.getResourceAsStream("rates.properties")) {
      table.load(Objects.requireNonNull(in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return table;
  }

  private static Rates fitted(String figure) {
    Map<Feature, Double> rates = new EnumMap<>(Feature.class);
    for (Feature feature : Feature.values()) {
      rates.put(feature, Double.valueOf(TABLE.getProperty(figure + "." + feature.key(), "0")));
    }
    return new Rates(feature -> rates.getOrDefault(feature, 0.0));
  }
}
