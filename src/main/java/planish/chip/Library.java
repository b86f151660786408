package planish.chip;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the LEF files define, and the vias and rules that the DEF adds. */
public final class Library {
  /** A layer that is defined but carries no wires: a cut, a well, an implant. */
  public static final int NOT_ROUTING = -1;

  public static final int UNKNOWN = -2;

  /** What a non-default rule asks on one layer, in design units; 0 where it does not say. */
  public record WireRule(int width, int spacing) {}

  /** The routing layers, from the bottom. */
  public final List<Metal> metals = new ArrayList<>();

  /** By routing layer, the resistance in Ω of one cut going up from it. */
  public final Int2DoubleOpenHashMap cutResistance = new Int2DoubleOpenHashMap();

  public final Map<String, Cell> cells = new HashMap<>();
  public final Map<String, Via> vias = new LinkedHashMap<>();

  /** By name, then by layer. */
  public final Map<String, Map<Integer, WireRule>> rules = new HashMap<>();

  private final Map<String, Integer> layers = new HashMap<>();
  private final Map<String, Integer> layersInAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  public boolean defines(String layer) {
    return layers.containsKey(layer);
  }

  public void addLayer(String name, int number) {
    layers.put(name, number);
    layersInAnyCase.putIfAbsent(name, number);
  }

  /** The number of a routing layer, {@link #NOT_ROUTING} or {@link #UNKNOWN}. */
  public int layer(String name) {
    Integer exact = layers.get(name);
    return exact != null ? exact : layersInAnyCase.getOrDefault(name, UNKNOWN);
  }
}
