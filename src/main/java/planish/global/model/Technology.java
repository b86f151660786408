package planish.global.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * The electrical values and via sizes of the layers.
 *
 * @param source where the values came from, in words for the user
 * @param extracted whether the capacitances are those of an extractor
 */
public record Technology(String source, List<LayerValues> layers, boolean extracted) {
  public Technology(String source, List<LayerValues> layers) {
    this(source, layers, false);
  }

  /** The resistance through which a net is driven unless its rule says otherwise, in Ω. */
  public static final double DRIVER_OHMS = 100;

  /** The load of each pin but the driver, in fF. */
  public static final double SINK_FEMTOFARADS = 1;

  /** Ω × fF in a picosecond. */
  public static final double PER_PICOSECOND = 1000;

  /**
   * One wire across one edge.
   *
   * @param resistance in Ω
   * @param groundCap in fF
   * @param couplingCap in fF, to one neighbour on the next track
   */
  public record Wire(double resistance, double groundCap, double couplingCap) {
    /** The capacitance in fF when {@code wires} wires, this one included, share the tracks. */
    public double capacitance(int wires, int tracks) {
      int most = Math.max(1, tracks);
      return groundCap + couplingCap * (wires > most ? 2 : 2.0 * (wires - 1) / most);
    }
  }

  /**
   * One layer.
   *
   * @param wires the wire types that the layer offers, the default among them
   * @param viaResistance of a via going up from the layer, in Ω
   * @param viaSize what that via takes, in pitches of this layer
   */
  public record LayerValues(Map<WireType, Wire> wires, double viaResistance, double viaSize) {
    public LayerValues(Wire wire, double viaResistance, double viaSize) {
      this(Map.of(WireType.DEFAULT, wire), viaResistance, viaSize);
    }

    public Wire wire(WireType type) {
      return Objects.requireNonNull(wires.get(type));
    }
  }

  public LayerValues layer(int layer) {
    return layers.get(layer);
  }

  /**
   * A made-up stack of three tiers of layer pairs, each with a quarter of the resistance of the one
   * below. A via into a higher tier is two pitches wide.
   */
  public static Technology generic(int layerCount) {
    List<LayerValues> layers = new ArrayList<>();
    for (int layer = 0; layer < layerCount; layer++) {
      int tier = tier(layer, layerCount);
      boolean stepsUp = layer + 1 < layerCount && tier(layer + 1, layerCount) > tier;
      Wire wire =
          new Wire(16.0 / (1 << (2 * tier)), (10 + 2 * tier) / 100.0, (10 - 2 * tier) / 100.0);
      layers.add(new LayerValues(wire, 8.0 / (1 << tier), stepsUp ? 2 : 1));
    }
    return new Technology("built-in generic stack", List.copyOf(layers));
  }

  private static int tier(int layer, int layerCount) {
    return layer / 2 * 3 / Math.max(3, (layerCount + 1) / 2);
  }

  /** By layer, the resistance of a default wire. */
  public float[] wireOhms() {
    return byLayer(layer -> layer.wire(WireType.DEFAULT).resistance());
  }

  /** By layer, the resistance of a via going up. */
  public float[] viaOhms() {
    return byLayer(LayerValues::viaResistance);
  }

  private float[] byLayer(ToDoubleFunction<LayerValues> value) {
    float[] values = new float[layers.size()];
    for (int l = 0; l < values.length; l++) {
      values[l] = (float) value.applyAsDouble(layer(l));
    }
    return values;
  }
}
