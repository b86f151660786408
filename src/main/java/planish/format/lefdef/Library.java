package planish.format.lefdef;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import planish.format.InputException;
import planish.format.Spelling;

/** What the LEF files define, and the vias and rules that the DEF adds. */
final class Library {
  /** A layer that is defined but carries no wires: a cut, a well, an implant. */
  static final int NOT_ROUTING = -1;

  static final int UNKNOWN = -2;

  /** What a non-default rule asks on one layer, in design units; 0 where it does not say. */
  record WireRule(int width, int spacing) {}

  /** The routing layers, from the bottom. */
  final List<Metal> metals = new ArrayList<>();

  /** By routing layer, the resistance in Ω of one cut going up from it. */
  final Int2DoubleOpenHashMap cutResistance = new Int2DoubleOpenHashMap();

  final Map<String, Cell> cells = new HashMap<>();
  final Map<String, Via> vias = new LinkedHashMap<>();

  /** By name, then by layer. */
  final Map<String, Map<Integer, WireRule>> rules = new HashMap<>();

  private final Map<String, Integer> layers = new HashMap<>();
  private final Map<String, Integer> layersInAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  boolean defines(String layer) {
    return layers.containsKey(layer);
  }

  void addLayer(String name, int number) {
    layers.put(name, number);
    layersInAnyCase.putIfAbsent(name, number);
  }

  /** The number of a routing layer, {@link #NOT_ROUTING} or {@link #UNKNOWN}. */
  int layer(String name) {
    Integer exact = layers.get(name);
    return exact != null ? exact : layersInAnyCase.getOrDefault(name, UNKNOWN);
  }

  /** Reads the name of a layer that must be defined. */
  int readLayer(Words in) {
    return requireLayer(in.next(), in);
  }

  int requireLayer(String name, Words in) {
    int layer = layer(name);
    if (layer == UNKNOWN) {
      throw in.error("no LEF defines the layer " + InputException.quote(name), layerRemedy(name));
    }
    return layer;
  }

  String layerRemedy(String name) {
    return "Check that --lef names this design's technology. " + suggestLayer(name);
  }

  String suggestLayer(String name) {
    return Spelling.suggest(name, metals.stream().map(Metal::name).toList());
  }

  /** Reads the name of a via that must be defined. */
  Via readVia(Words in) {
    String name = in.next();
    Via via = vias.get(name);
    if (via == null) {
      throw in.error(
          "the via " + InputException.quote(name) + " is not defined",
          "Add the LEF that defines it with --lef, before the LEFs that use it.");
    }
    return via;
  }
}
