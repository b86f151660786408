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
import static planish.global.metrics.detailed.NodeLoads.VIA_WASTE;
import static planish.global.metrics.detailed.NodeLoads.count;
import static planish.global.metrics.detailed.NodeLoads.positive;

import planish.global.model.Sides;

/**
 * What one net's links cost in a node, as the slopes of its {@link NodeAmounts}. They are taken
 * halfway between the node without the net and the node that its wire passes through.
 */
final class NodeSlopes {
  // A node's slopes, in this order: the cost of a wire on one side of it, of a via up, of a via
  // down, and what a wire costs on top at a seam.
  static final int PER_WIRE = 0;
  static final int PER_UP = 1;
  static final int PER_DOWN = 2;
  static final int PER_SEAM = 3;
  static final int COUNT = 4;

  private final NodeLoads loads;
  private final float[] nodes;
  private final int layers;

  NodeSlopes(NodeLoads loads) {
    this.loads = loads;
    nodes = loads.nodes;
    layers = loads.layers;
  }

  /**
   * The slopes without those of the pools, which depend on other g-cells too.
   *
   * @param own by layer from {@code column} on, the sides on which the net has links in this g-cell
   * @param widths by layer, the tracks that its wire takes
   * @param first where the slopes go. Each is written once
   */
  void alone(
      Rates rates,
      int cell,
      int layer,
      byte[] own,
      int column,
      float[] widths,
      float[] slopes,
      int first) {
    int at = (cell * layers + layer) * FIELDS;
    float perTrack = nodes[at + PER_TRACK];
    float width = widths[layer];
    if (perTrack == 0) {
      slopes[first + PER_WIRE] = rates.wireBelow * width / 2;
      slopes[first + PER_UP] = slopes[first + PER_DOWN] = slopes[first + PER_SEAM] = 0;
      return;
    }
    int had = own[column + layer];
    float wire = (nodes[at + HALF_WIRES] + width * (1 - count(had, Sides.WIRES))) / 2;
    float up = nodes[at + VIAS_UP] - count(had, Sides.VIA_UP);
    float down = nodes[at + VIAS_DOWN] - count(had, Sides.VIA_DOWN);
    float seam = nodes[at + SEAM_ENDS] - count(had, loads.seams[cell]);
    float pins = nodes[at + PINS_BELOW];
    float pinsPerTrack = pins * perTrack;
    float padUp = loads.loadUp[layer];
    float padDown = loads.loadDown[layer];
    float others = positive(wire + up * padUp + down * padDown + nodes[at + FIXED_LOAD] - 1);
    float busy = others * perTrack;
    float crowded = busy * busy * busy;
    float busyWire = rates.couplingBusy * loads.coupling[layer];
    float busyUp = rates.viasBulky * padUp * padUp;
    float busyDown = rates.viasBulky * padDown * padDown;
    float timesBusy =
        rates.seamPins * seam * pinsPerTrack
            + busyWire * wire
            + rates.pinsBusy * pins
            + busyUp * up
            + busyDown * down;
    float timesCrowded =
        rates.seamCrowded * seam
            + rates.wireCrowded * wire
            + rates.pinsCrowded * pins
            + rates.viasCrowded * (up + down);
    float perLoad =
        busy > 0
            ? perTrack * (timesBusy + 3 * busy * busy * timesCrowded)
                + ofJams(rates, cell, layer, others * nodes[at + PER_USABLE], own, column, widths)
            : 0;
    float beyond = positive((wire - nodes[at + CLEAR]) / width + 0.5f);
    float perWire =
        rates.wirePins * pinsPerTrack
            + rates.wireExcess * (beyond < 1 ? beyond : 1)
            + rates.wireBlocked * nodes[at + BLOCKED_SHARE]
            + rates.ground * loads.ground[layer]
            + busyWire * busy
            + rates.wireCrowded * crowded;
    slopes[first + PER_WIRE] = (perWire + perLoad) * width / 2;
    slopes[first + PER_UP] =
        rates.viasHigh * loads.high[layer]
            + busyUp * busy
            + rates.viasCrowded * crowded
            + perLoad * padUp;
    slopes[first + PER_DOWN] = busyDown * busy + rates.viasCrowded * crowded + perLoad * padDown;
    slopes[first + PER_SEAM] =
        rates.seamBlocked * nodes[at + BLOCKED_SHARE]
            + rates.seamPins * pinsPerTrack * busy
            + rates.seamCrowded * crowded;
  }

  /** What a track more costs in a node with this fill, by its {@link Jams}. */
  private float ofJams(
      Rates rates, int cell, int layer, float fill, byte[] own, int column, float[] widths) {
    int node = cell * layers + layer;
    double slope = rates.layerJammed * nodes[node * FIELDS + CLEAR] * Jams.aloneSlope(fill);
    for (int other = layer > 0 ? layer - 1 : 1; other <= layer + 1 && other < layers; other += 2) {
      int had = own[column + other];
      double across =
          loads.fill(cell, other, had == 0 ? 0 : loads.loadOf(other, had, widths[other]));
      float tracks = nodes[(cell * layers + Math.min(layer, other)) * FIELDS + CLEAR];
      slope += rates.crossingJammed * tracks * across * Jams.crossedSlope(fill * across);
    }
    return (float) slope * nodes[node * FIELDS + PER_USABLE];
  }

  /** What a net has in the pools of a layer's direction, in one g-cell. */
  float pooled(int layer, byte[] own, int column, float[] widths) {
    float load = 0;
    for (int other = 0; other < layers; other++) {
      int had = own[column + other];
      if (had != 0 && loads.axes[other] == loads.axes[layer]) {
        load += loads.pooledLoad(other, had, widths[other]);
      }
    }
    return load;
  }

  /** Adds the slopes of the pools, for a net of this width that has that much in them here. */
  void addPools(
      Rates rates, int cell, int layer, float width, float had, float[] slopes, int first) {
    if (loads.pooled[layer]) {
      float perTrack = loads.pools.slope(rates, cell, loads.axes[layer], width / 2 - had);
      float perPad = perTrack * (Pools.WASTE / VIA_WASTE);
      slopes[first + PER_WIRE] += perTrack * width / 2;
      slopes[first + PER_UP] += perPad * loads.loadUp[layer];
      slopes[first + PER_DOWN] += perPad * loads.loadDown[layer];
    }
  }
}
