package planish.global.metrics.detailed;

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
 * What the nets put in each node. It follows the nets as they move; the counts are whole numbers,
 * so nothing drifts. {@link NodeAmounts} and {@link NodeSlopes} read it.
 */
final class NodeLoads {
  /** The router has jogs and the neighbouring g-cells too, which are worth this many tracks. */
  private static final float SPARE_TRACKS = 3;

  /** A via takes this many times its pad, since the track beside a pad is seldom usable. */
  static final float VIA_WASTE = 1.5f;

  /** Reaching a pin from above takes this many pads, with the stub that leads to it. */
  private static final float PADS_PER_PIN = 2;

  // A node is a record of floats. The first four count what nets have there.
  static final int HALF_WIRES = 0;
  static final int VIAS_UP = 1;
  static final int VIAS_DOWN = 2;
  static final int SEAM_ENDS = 3;
  static final int PINS_BELOW = 4;

  /** The track that those pins and the trunks of local nets take. */
  static final int FIXED_LOAD = 5;

  /** One over the clear and spare tracks; 0 below {@link Terrain#lowest}. */
  static final int PER_TRACK = 6;

  static final int BLOCKED_SHARE = 7;
  static final int CLEAR = 8;

  /** One over the {@link Jams#usable} tracks; 0 below {@link Terrain#lowest}. */
  static final int PER_USABLE = 9;

  static final int FIELDS = 10;

  private final Design design;
  private final Grid grid;
  final int layers;
  final float[] nodes;

  /** By cell, the {@link Sides} that lie on a seam. */
  final byte[] seams;

  final Pools pools;

  // By layer.
  final int[] axes;
  final boolean[] pooled;
  final float[] loadUp;
  final float[] loadDown;

  final float[] high;
  final float[] ground;
  final float[] coupling;

  /** Counts a solution from scratch. The design must have a known {@link Terrain}. */
  NodeLoads(Design design, Solution solution) {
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

    loadUp = new float[layers];
    loadDown = new float[layers];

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
  void change(int cell, int layer, int before, int after, float width) {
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
  float pooledLoad(int layer, int mask, float width) {
    return inPool(layer, width * count(mask, Sides.WIRES) / 2, pads(layer, mask), 0);
  }

  /** What a pool counts for the track that wires, via pads and pins take in a node. */
  float inPool(int layer, float wire, float pads, float fixed) {
    return pooled[layer] ? wire + pads * (Pools.WASTE / VIA_WASTE) + Pools.WASTE * fixed : 0;
  }

  /** The track that a net's vias on these sides of a node take. */
  private float pads(int layer, int mask) {
    return count(mask, Sides.VIA_UP) * loadUp[layer]
        + count(mask, Sides.VIA_DOWN) * loadDown[layer];
  }

  /** The track that all vias take in a node. */
  float allPads(int at, int layer) {
    return nodes[at + VIAS_UP] * loadUp[layer] + nodes[at + VIAS_DOWN] * loadDown[layer];
  }

  /** The tracks that wires take in a node. */
  float wire(int node) {
    return nodes[node * FIELDS + HALF_WIRES] / 2;
  }

  /** See {@link Jams}. It leaves out this much of the load. */
  float fill(int cell, int layer, float without) {
    return positive(load(cell, layer) - without - 1)
        * nodes[(cell * layers + layer) * FIELDS + PER_USABLE];
  }

  /** What a net with links on these sides of a node adds to its load. */
  float loadOf(int layer, int mask, float width) {
    return width * count(mask, Sides.WIRES) / 2 + pads(layer, mask);
  }

  /** The track that is wanted in a node. */
  float load(int cell, int layer) {
    int at = (cell * layers + layer) * FIELDS;
    return nodes[at + HALF_WIRES] / 2 + allPads(at, layer) + nodes[at + FIXED_LOAD];
  }

  static float positive(float x) {
    return x > 0 ? x : 0;
  }

  static float count(int mask, int sides) {
    return (float) Sides.count(mask & sides);
  }
}
