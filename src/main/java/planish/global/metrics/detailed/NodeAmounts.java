package planish.global.metrics.detailed;

import static planish.global.metrics.detailed.NodeLoads.BLOCKED_SHARE;
import static planish.global.metrics.detailed.NodeLoads.CLEAR;
import static planish.global.metrics.detailed.NodeLoads.FIELDS;
import static planish.global.metrics.detailed.NodeLoads.FIXED_LOAD;
import static planish.global.metrics.detailed.NodeLoads.HALF_WIRES;
import static planish.global.metrics.detailed.NodeLoads.PER_TRACK;
import static planish.global.metrics.detailed.NodeLoads.PER_USABLE;
import static planish.global.metrics.detailed.NodeLoads.PINS_BELOW;
import static planish.global.metrics.detailed.NodeLoads.SEAM_ENDS;
import static planish.global.metrics.detailed.NodeLoads.VIAS_DOWN;
import static planish.global.metrics.detailed.NodeLoads.VIAS_UP;
import static planish.global.metrics.detailed.NodeLoads.positive;

/** The {@link Feature features} that follow from the loads of a node. */
final class NodeAmounts {
  private final NodeLoads loads;
  private final float[] nodes;
  private final int layers;

  NodeAmounts(NodeLoads loads) {
    this.loads = loads;
    nodes = loads.nodes;
    layers = loads.layers;
  }

  /**
   * Adds a node's amounts and all that it shares with others, times a sign, to an array by {@link
   * Feature#slot}.
   */
  void addWithShared(int cell, int layer, int sign, double[] amounts) {
    addOwn(cell, layer, sign, sign, amounts);
    if (loads.pooled[layer]) {
      loads.pools.add(cell, loads.axes[layer], sign, amounts);
    }
  }

  /** Adds a node's amounts, with its share of those it has with others. False if it has none. */
  boolean addShare(int cell, int layer, double[] amounts) {
    if (loads.load(cell, layer) <= 0) {
      return false;
    }
    addOwn(cell, layer, 1, 0.5, amounts);
    if (loads.pooled[layer]) {
      int at = (cell * layers + layer) * FIELDS;
      float load =
          loads.inPool(
              layer, nodes[at + HALF_WIRES] / 2, loads.allPads(at, layer), nodes[at + FIXED_LOAD]);
      loads.pools.addShare(cell, loads.axes[layer], load, amounts);
    }
    return true;
  }

  /** Adds the jams of a node with this fill and those below and above it. */
  private void addCrossings(int cell, int layer, float fill, double share, double[] amounts) {
    for (int other = layer > 0 ? layer - 1 : 1; other <= layer + 1 && other < layers; other += 2) {
      amounts[Feature.CROSSING_JAMMED.slot()] +=
          share
              * nodes[(cell * layers + Math.min(layer, other)) * FIELDS + CLEAR]
              * Jams.crossed((double) fill * loads.fill(cell, other, 0));
    }
  }

  /** Adds a node's own amounts, and a share of its crossings. */
  private void addOwn(int cell, int layer, float sign, double crossings, double[] amounts) {
    int at = (cell * layers + layer) * FIELDS;
    float perTrack = nodes[at + PER_TRACK];
    double wire = sign * nodes[at + HALF_WIRES] / 2;
    if (perTrack == 0) {
      amounts[Feature.WIRE_BELOW.slot()] += wire;
      return;
    }
    double up = sign * nodes[at + VIAS_UP];
    double down = sign * nodes[at + VIAS_DOWN];
    double seam = sign * nodes[at + SEAM_ENDS];
    double pins = nodes[at + PINS_BELOW];
    float others = positive(loads.load(cell, layer) - 1);
    float fill = others * nodes[at + PER_USABLE];
    addCrossings(cell, layer, fill, crossings, amounts);
    double busy = others * perTrack;
    double crowded = busy * busy * busy;

    amounts[Feature.SEAM_BLOCKED.slot()] += seam * nodes[at + BLOCKED_SHARE];
    amounts[Feature.SEAM_PINS.slot()] += seam * pins * perTrack * busy;
    amounts[Feature.SEAM_CROWDED.slot()] += seam * crowded;
    amounts[Feature.WIRE_PINS.slot()] += wire * pins * perTrack;
    amounts[Feature.LAYER_JAMMED.slot()] += sign * nodes[at + CLEAR] * Jams.alone(fill);
    amounts[Feature.WIRE_BLOCKED.slot()] += wire * nodes[at + BLOCKED_SHARE];

    amounts[Feature.WIRE_CROWDED.slot()] += wire * crowded;
    amounts[Feature.WIRE_EXCESS.slot()] +=
        sign * positive(nodes[at + HALF_WIRES] / 2 - nodes[at + CLEAR]);
    amounts[Feature.PINS_BUSY.slot()] += sign * pins * busy;
    amounts[Feature.PINS_CROWDED.slot()] += sign * pins * crowded;
    amounts[Feature.VIAS_CROWDED.slot()] += (up + down) * crowded;

    amounts[Feature.VIAS_BULKY.slot()] +=
        (up * loads.loadUp[layer] * loads.loadUp[layer]
                + down * loads.loadDown[layer] * loads.loadDown[layer])
            * busy;
    amounts[Feature.VIAS_HIGH.slot()] += up * loads.high[layer];
    amounts[Feature.GROUND.slot()] += wire * loads.ground[layer];

    amounts[Feature.COUPLING_BUSY.slot()] += wire * loads.coupling[layer] * busy;
  }
}
