package planish.global.metrics.detailed;

import java.util.Arrays;
import java.util.stream.IntStream;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.Netlist;
import planish.global.model.RouteNodes;
import planish.global.model.Sides;
import planish.global.model.Solution;
import planish.global.model.Technology;
import planish.global.model.Terrain;
import planish.global.model.WireType;

/**
 * What the nets put in each node, and the {@link Feature features} that follow from it. It follows
 * the nets as they move; the counts are whole numbers, so nothing drifts.
 */
public final class NodeLoads {
  // What {@link #slopes} gives, in this order: the cost of a wire on one side of a node, of a via
  // up, of a via down, and what a wire costs on top at a seam.
  public static final int PER_WIRE = 0;
  public static final int PER_UP = 1;
  public static final int PER_DOWN = 2;
  public static final int PER_SEAM = 3;
  public static final int SLOPES = 4;

  /** The router has jogs and the neighbouring g-cells too, which are worth this many tracks. */
  private static final float SPARE_TRACKS = 3;

  /** A via takes this many times its pad, since the track beside a pad is seldom usable. */
  private static final float VIA_WASTE = 1.5f;

  /** Reaching a pin from above takes this many pads, with the stub that leads to it. */
  private static final float PADS_PER_PIN = 2;

  // A node is a record of floats. The first four count what nets have there.
  private static final int HALF_WIRES = 0;
  private static final int VIAS_UP = 1;
  private static final int VIAS_DOWN = 2;
  private static final int SEAM_ENDS = 3;
  private static final int PINS_BELOW = 4;

  /** The track that those pins and the trunks of local nets take. */
  private static final int FIXED_LOAD = 5;

  /** One over the clear and spare tracks; 0 below {@link Terrain#lowest}. */
  private static final int PER_TRACK = 6;

  private static final int BLOCKED_SHARE = 7;
  private static final int CLEAR = 8;

  /** One over the {@link Jams#usable} tracks; 0 below {@link Terrain#lowest}. */
  private static final int PER_USABLE = 9;

  private static final int FIELDS = 10;

  private final Design design;
  private final Grid grid;
  private final int layers;
  private final float[] nodes;

  /** By cell, the {@link Sides} that lie on a seam. */
  private final byte[] seams;

  private final Pools pools;

  /** For a net that is nowhere yet: by node, and by layer. */
  private final byte[] noLinks;

  private final float[] oneTrack;

  // By layer.
  private final int[] axes;
  private final boolean[] pooled;
  private final float[] loadUp;
  private final float[] loadDown;
  private final float[] fat;
  private final float[] high;
  private final float[] ground;
  private final float[] coupling;

  /** Counts a solution from scratch. The design must have a known {@link Terrain}. */
  public NodeLoads(Design design, Solution solution) {
    this.design = design;
    grid = design.grid();
    layers = grid.layers();
    nodes = new float[grid.nodes() * FIELDS];
    seams = new byte[grid.cells()];
    for (int cell = 0; cell < seams.length; cell++) {
      seams[cell] = (byte) Tiles.seams(cell % grid.columns(), cell / grid.columns());
    }
    pools = new Pools(grid.columns(), grid.rows());
    axes = design.terrain().levels().stream().mapToInt(Terrain.Level::axis).toArray();
    pooled = new boolean[layers];
    noLinks = new byte[grid.nodes()];
    oneTrack = new float[layers];
    Arrays.fill(oneTrack, 1);
    loadUp = new float[layers];
    loadDown = new float[layers];
    fat = new float[layers];
    high = new float[layers];
    ground = new float[layers];
    coupling = new float[layers];
    // A pin on a layer for wires blocks a track, but that is the track of its own wire.
    int[] ownTracks = new int[grid.nodes()];
    IntStream.range(0, design.nets().pins())
        .forEach(pin -> ownTracks[design.nets().pinNode(pin)]++);
    for (int layer = design.terrain().lowest(); layer < layers; layer++) {
      survey(layer, ownTracks);
    }
    RouteNodes route = new RouteNodes(grid);
    for (int net = 0; net < solution.nets(); net++) {
      addPins(net);
      route.of(solution.route(net));
      for (int v = 0; v < route.size(); v++) {
        int layer = grid.layer(route.node(v));
        change(grid.cell(route.node(v)), layer, 0, route.mask(v), design.nets().demand(net, layer));
      }
    }
  }

  private void survey(int layer, int[] ownTracks) {
    Terrain.Level level = design.terrain().levels().get(layer);
    Technology.Wire wire = design.technology().layer(layer).wire(WireType.DEFAULT);
    loadUp[layer] = VIA_WASTE * level.up().track();
    loadDown[layer] = VIA_WASTE * level.down().track();
    fat[layer] = level.fat();
    pooled[layer] = design.layer(layer).side() > 0;
    high[layer] = layer > design.terrain().lowest() ? 1 : 0;
    ground[layer] = (float) (wire.groundCap() / design.typicalCapacitance());
    coupling[layer] = (float) (wire.couplingCap() / design.typicalCapacitance());
    for (int cell = 0; cell < grid.cells(); cell++) {
      int node = cell * layers + layer;
      float clear = design.terrain().clearTracks()[node];
      float tracks =
          Math.max(clear, Math.min(level.tracks(), clear + (float) ownTracks[node])) + SPARE_TRACKS;
      nodes[node * FIELDS + PER_TRACK] = 1 / tracks;
      nodes[node * FIELDS + CLEAR] = tracks - SPARE_TRACKS;
      nodes[node * FIELDS + PER_USABLE] = 1 / Jams.usable(tracks - SPARE_TRACKS);
      // A g-cell may hold a track less than the mean without any being blocked.
      nodes[node * FIELDS + BLOCKED_SHARE] =
          Math.max(0, 1 - (tracks + 1) / (level.tracks() + SPARE_TRACKS));
      if (pooled[layer]) {
        pools.addLayer(cell, axes[layer], tracks - SPARE_TRACKS);
      }
    }
  }

  private void addPins(int net) {
    Netlist nets = design.nets();
    int[] least = {Integer.MAX_VALUE, Integer.MAX_VALUE};
    int[] most = {Integer.MIN_VALUE, Integer.MIN_VALUE};
    int above = -1;
    for (int pin = nets.firstPin(net); pin < nets.endPin(net); pin++) {
      int node = nets.pinNode(pin);
      if (grid.hasNext(node, Grid.UP) && grid.layer(node) < design.terrain().lowest()) {
        above = node + 1;
        nodes[above * FIELDS + PINS_BELOW]++;
        addFixed(above, PADS_PER_PIN * level(above).down().track());
      }
      for (int axis = Grid.X; axis <= Grid.Y; axis++) {
        least[axis] = Math.min(least[axis], nets.pinAt(pin, axis));
        most[axis] = Math.max(most[axis], nets.pinAt(pin, axis));
      }
    }
    // A local net spans its pins on the two layers above them, each in its own direction.
    for (int node = above;
        nets.isLocal(net) && above >= 0 && node <= above + (grid.hasNext(above, Grid.UP) ? 1 : 0);
        node++) {
      int axis = level(node).axis();
      addFixed(node, (float) (((double) most[axis] - least[axis]) / design.terrain().side()));
    }
  }

  private void addFixed(int node, float load) {
    nodes[node * FIELDS + FIXED_LOAD] += load;
    int layer = grid.layer(node);
    pools.addLoad(grid.cell(node), axes[layer], inPool(layer, 0, 0, load));
  }

  private Terrain.Level level(int node) {
    return design.terrain().levels().get(grid.layer(node));
  }

  /** Changes the {@link Sides} on which a net of this many tracks has links at a node. */
  public void change(int cell, int layer, int before, int after, float width) {
    int at = (cell * layers + layer) * FIELDS;
    nodes[at + HALF_WIRES] += width * (count(after, Sides.WIRES) - count(before, Sides.WIRES));
    nodes[at + VIAS_UP] += count(after, Sides.VIA_UP) - count(before, Sides.VIA_UP);
    nodes[at + VIAS_DOWN] += count(after, Sides.VIA_DOWN) - count(before, Sides.VIA_DOWN);
    nodes[at + SEAM_ENDS] += count(after, seams[cell]) - count(before, seams[cell]);
    pools.addLoad(
        cell,
        axes[layer],
        (double) pooledLoad(layer, after, width) - pooledLoad(layer, before, width));
  }

  /** What a net with links on these sides of a node adds to its pool. */
  private float pooledLoad(int layer, int mask, float width) {
    return inPool(layer, width * count(mask, Sides.WIRES) / 2, pads(layer, mask), 0);
  }

  /** What a pool counts for the track that wires, via pads and pins take in a node. */
  private float inPool(int layer, float wire, float pads, float fixed) {
    return pooled[layer] ? wire + pads * (Pools.WASTE / VIA_WASTE) + Pools.WASTE * fixed : 0;
  }

  /** The track that a net's vias on these sides of a node take. */
  private float pads(int layer, int mask) {
    return count(mask, Sides.VIA_UP) * loadUp[layer]
        + count(mask, Sides.VIA_DOWN) * loadDown[layer];
  }

  /** The track that all vias take in a node. */
  private float allPads(int at, int layer) {
    return nodes[at + VIAS_UP] * loadUp[layer] + nodes[at + VIAS_DOWN] * loadDown[layer];
  }

  /** How many of a cell's sides in a mask lie on a seam. */
  public int seamEnds(int cell, int mask) {
    return Sides.count(mask & seams[cell]);
  }

  /** The tracks that wires take in a node. */
  float wire(int node) {
    return nodes[node * FIELDS + HALF_WIRES] / 2;
  }

  /**
   * Adds a node's amounts and all that it shares with others, times a sign, to an array by {@link
   * Feature#slot}.
   */
  public void addWithShared(int cell, int layer, int sign, double[] amounts) {
    addOwn(cell, layer, sign, sign, amounts);
    if (pooled[layer]) {
      pools.add(cell, axes[layer], sign, amounts);
    }
  }

  /** Adds a node's amounts, with its share of those it has with others. False if it has none. */
  boolean addShare(int cell, int layer, double[] amounts) {
    if (load(cell, layer) <= 0) {
      return false;
    }
    addOwn(cell, layer, 1, 0.5, amounts);
    if (pooled[layer]) {
      int at = (cell * layers + layer) * FIELDS;
      float load =
          inPool(layer, nodes[at + HALF_WIRES] / 2, allPads(at, layer), nodes[at + FIXED_LOAD]);
      pools.addShare(cell, axes[layer], load, amounts);
    }
    return true;
  }

  /** Adds the jams of a node with this fill and those below and above it. */
  private void addCrossings(int cell, int layer, float fill, double share, double[] amounts) {
    for (int other = layer > 0 ? layer - 1 : 1; other <= layer + 1 && other < layers; other += 2) {
      amounts[Feature.CROSSING_JAMMED.slot()] +=
          share
              * nodes[(cell * layers + Math.min(layer, other)) * FIELDS + CLEAR]
              * Jams.crossed((double) fill * fill(cell, other, 0));
    }
  }

  /** See {@link Jams}. It leaves out this much of the load. */
  private float fill(int cell, int layer, float without) {
    return positive(load(cell, layer) - without - 1)
        * nodes[(cell * layers + layer) * FIELDS + PER_USABLE];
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
    float others = positive(load(cell, layer) - 1);
    float fill = others * nodes[at + PER_USABLE];
    addCrossings(cell, layer, fill, crossings, amounts);
    double busy = others * perTrack;
    double crowded = busy * busy * busy;
    amounts[Feature.SEAM.slot()] += seam;
    amounts[Feature.SEAM_BLOCKED.slot()] += seam * nodes[at + BLOCKED_SHARE];
    amounts[Feature.SEAM_PINS.slot()] += seam * pins * perTrack * busy;
    amounts[Feature.SEAM_CROWDED.slot()] += seam * crowded;
    amounts[Feature.WIRE_PINS.slot()] += wire * pins * perTrack;
    amounts[Feature.LAYER_JAMMED.slot()] += sign * nodes[at + CLEAR] * Jams.alone(fill);
    amounts[Feature.WIRE_BLOCKED.slot()] += wire * nodes[at + BLOCKED_SHARE];
    amounts[Feature.WIRE_BUSY.slot()] += wire * busy;
    amounts[Feature.WIRE_CROWDED.slot()] += wire * crowded;
    amounts[Feature.WIRE_EXCESS.slot()] +=
        sign * positive(nodes[at + HALF_WIRES] / 2 - nodes[at + CLEAR]);
    amounts[Feature.PINS_BUSY.slot()] += sign * pins * busy;
    amounts[Feature.PINS_CROWDED.slot()] += sign * pins * crowded;
    amounts[Feature.VIAS_CROWDED.slot()] += (up + down) * crowded;
    amounts[Feature.VIAS_FAT.slot()] += (up + down) * fat[layer] * busy;
    amounts[Feature.VIAS_BULKY.slot()] +=
        (up * loadUp[layer] * loadUp[layer] + down * loadDown[layer] * loadDown[layer]) * busy;
    amounts[Feature.VIAS_HIGH.slot()] += up * high[layer];
    amounts[Feature.GROUND.slot()] += wire * ground[layer];
    amounts[Feature.COUPLING.slot()] += wire * coupling[layer];
    amounts[Feature.COUPLING_BUSY.slot()] += wire * coupling[layer] * busy;
  }

  /**
   * What one net's links cost in a node, as the slopes of its amounts. They are taken halfway
   * between the node without the net and the node that its wire passes through.
   *
   * @param own by node, the sides on which the net has links now
   * @param widths by layer, the tracks that its wire takes
   * @param first where the {@link #SLOPES} go
   */
  public void slopes(
      Rates rates, int cell, int layer, byte[] own, float[] widths, float[] slopes, int first) {
    int at = (cell * layers + layer) * FIELDS;
    float perTrack = nodes[at + PER_TRACK];
    float width = widths[layer];
    if (perTrack == 0) {
      slopes[first + PER_WIRE] = rates.wireBelow * width / 2;
      slopes[first + PER_UP] = slopes[first + PER_DOWN] = slopes[first + PER_SEAM] = 0;
      return;
    }
    int had = own[cell * layers + layer];
    float wire = (nodes[at + HALF_WIRES] + width * (1 - count(had, Sides.WIRES))) / 2;
    float up = nodes[at + VIAS_UP] - count(had, Sides.VIA_UP);
    float down = nodes[at + VIAS_DOWN] - count(had, Sides.VIA_DOWN);
    float seam = nodes[at + SEAM_ENDS] - count(had, seams[cell]);
    float pins = nodes[at + PINS_BELOW];
    float pinsPerTrack = pins * perTrack;
    float padUp = loadUp[layer];
    float padDown = loadDown[layer];
    float others = positive(wire + up * padUp + down * padDown + nodes[at + FIXED_LOAD] - 1);
    float busy = others * perTrack;
    float crowded = busy * busy * busy;
    float busyWire = rates.wireBusy + rates.couplingBusy * coupling[layer];
    float busyUp = rates.viasFat * fat[layer] + rates.viasBulky * padUp * padUp;
    float busyDown = rates.viasFat * fat[layer] + rates.viasBulky * padDown * padDown;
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
                + jamSlope(rates, cell, layer, others * nodes[at + PER_USABLE], own, widths)
            : 0;
    float perPooled = poolSlope(rates, cell, layer, own, widths);
    float perPad = perLoad + perPooled * (Pools.WASTE / VIA_WASTE);
    float beyond = positive((wire - nodes[at + CLEAR]) / width + 0.5f);
    float perWire =
        rates.wirePins * pinsPerTrack
            + rates.wireExcess * (beyond < 1 ? beyond : 1)
            + rates.wireBlocked * nodes[at + BLOCKED_SHARE]
            + rates.ground * ground[layer]
            + rates.coupling * coupling[layer]
            + busyWire * busy
            + rates.wireCrowded * crowded;
    slopes[first + PER_WIRE] = (perWire + perLoad + perPooled) * width / 2;
    slopes[first + PER_UP] =
        rates.viasHigh * high[layer] + busyUp * busy + rates.viasCrowded * crowded + perPad * padUp;
    slopes[first + PER_DOWN] = busyDown * busy + rates.viasCrowded * crowded + perPad * padDown;
    slopes[first + PER_SEAM] =
        rates.seam
            + rates.seamBlocked * nodes[at + BLOCKED_SHARE]
            + rates.seamPins * pinsPerTrack * busy
            + rates.seamCrowded * crowded;
  }

  /** About what one more wire through a node costs. */
  public float nextWire(Rates rates, int cell, int layer) {
    float[] slopes = new float[SLOPES];
    slopes(rates, cell, layer, noLinks, oneTrack, slopes, 0);
    return 2 * slopes[PER_WIRE] + slopes[PER_SEAM] * count(Sides.along(axes[layer]), seams[cell]);
  }

  /** What a track more costs in a node with this fill, by its {@link Jams}. */
  private float jamSlope(Rates rates, int cell, int layer, float fill, byte[] own, float[] widths) {
    int node = cell * layers + layer;
    double slope = rates.layerJammed * nodes[node * FIELDS + CLEAR] * Jams.aloneSlope(fill);
    for (int other = layer > 0 ? layer - 1 : 1; other <= layer + 1 && other < layers; other += 2) {
      int had = own[cell * layers + other];
      double across = fill(cell, other, had == 0 ? 0 : loadOf(other, had, widths[other]));
      float tracks = nodes[(cell * layers + Math.min(layer, other)) * FIELDS + CLEAR];
      slope += rates.crossingJammed * tracks * across * Jams.crossedSlope(fill * across);
    }
    return (float) slope * nodes[node * FIELDS + PER_USABLE];
  }

  /** What a net with links on these sides of a node adds to its load. */
  private float loadOf(int layer, int mask, float width) {
    return width * count(mask, Sides.WIRES) / 2 + pads(layer, mask);
  }

  private float poolSlope(Rates rates, int cell, int layer, byte[] own, float[] widths) {
    if (!pooled[layer]) {
      return 0;
    }
    float more = widths[layer] / 2;
    for (int other = 0; other < layers; other++) {
      int had = own[cell * layers + other];
      if (had != 0 && axes[other] == axes[layer]) {
        more -= pooledLoad(other, had, widths[other]);
      }
    }
    return pools.slope(rates, cell, axes[layer], more);
  }

  /** The track that is wanted in a node. */
  private float load(int cell, int layer) {
    int at = (cell * layers + layer) * FIELDS;
    return nodes[at + HALF_WIRES] / 2 + allPads(at, layer) + nodes[at + FIXED_LOAD];
  }

  private static float positive(float x) {
    return x > 0 ? x : 0;
  }

  private static float count(int mask, int sides) {
    return (float) Sides.count(mask & sides);
  }
}
