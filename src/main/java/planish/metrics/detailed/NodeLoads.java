package planish.metrics.detailed;

import planish.model.Design;
import planish.model.Grid;
import planish.model.Netlist;
import planish.model.RouteNodes;
import planish.model.Sides;
import planish.model.Solution;
import planish.model.Terrain;

/**
 * What the nets put in each node, and what the detailed router is expected to make of it. It
 * follows the nets as they move; the counts are whole numbers, so nothing drifts.
 */
public final class NodeLoads {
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
  private static final int FIELDS = 8;

  private final Design design;
  private final Grid grid;
  private final float[] nodes;

  /** By cell, the {@link Sides} that lie on a seam. */
  private final byte[] seams;

  // By layer.
  private final float[] loadUp;
  private final float[] loadDown;
  private final float[] fat;

  /** Counts a solution from scratch. The design must have a known {@link Terrain}. */
  public NodeLoads(Design design, Solution solution) {
    this.design = design;
    grid = design.grid();
    nodes = new float[grid.nodes() * FIELDS];
    seams = new byte[grid.cells()];
    for (int cell = 0; cell < seams.length; cell++) {
      seams[cell] = (byte) Tiles.seams(cell % grid.columns(), cell / grid.columns());
    }
    loadUp = new float[grid.layers()];
    loadDown = new float[grid.layers()];
    fat = new float[grid.layers()];
    for (int layer = design.terrain().lowest(); layer < grid.layers(); layer++) {
      survey(layer);
    }
    RouteNodes route = new RouteNodes(grid);
    for (int net = 0; net < solution.nets(); net++) {
      addPins(net);
      route.of(solution.route(net));
      for (int v = 0; v < route.size(); v++) {
        int node = route.node(v);
        change(
            grid.cell(node),
            grid.layer(node),
            0,
            route.mask(v),
            design.nets().demand(net, grid.layer(node)));
      }
    }
  }

  private void survey(int layer) {
    Terrain.Level level = design.terrain().levels().get(layer);
    loadUp[layer] = VIA_WASTE * level.up().track();
    loadDown[layer] = VIA_WASTE * level.down().track();
    fat[layer] = level.fat();
    for (int node = layer; node < grid.nodes(); node += grid.layers()) {
      float tracks = design.terrain().clearTracks()[node] + SPARE_TRACKS;
      nodes[node * FIELDS + PER_TRACK] = 1 / tracks;
      // A g-cell may hold a track less than the mean without any being blocked.
      nodes[node * FIELDS + BLOCKED_SHARE] =
          Math.max(0, 1 - (tracks + 1) / (level.tracks() + SPARE_TRACKS));
    }
  }

  private void addPins(int net) {
    Netlist nets = design.nets();
    int[] low = {Integer.MAX_VALUE, Integer.MAX_VALUE};
    int[] high = {Integer.MIN_VALUE, Integer.MIN_VALUE};
    int above = -1;
    for (int pin = nets.firstPin(net); pin < nets.endPin(net); pin++) {
      if (grid.hasNext(nets.pinNode(pin), Grid.UP)) {
        above = nets.pinNode(pin) + 1;
        nodes[above * FIELDS + PINS_BELOW]++;
        nodes[above * FIELDS + FIXED_LOAD] += PADS_PER_PIN * level(above).down().track();
      }
      for (int axis = Grid.X; axis <= Grid.Y; axis++) {
        low[axis] = Math.min(low[axis], nets.pinAt(pin, axis));
        high[axis] = Math.max(high[axis], nets.pinAt(pin, axis));
      }
    }
    // A local net spans its pins on the two layers above them, each in its own direction.
    for (int node = above;
        nets.isLocal(net) && above >= 0 && node <= above + (grid.hasNext(above, Grid.UP) ? 1 : 0);
        node++) {
      int axis = level(node).axis();
      nodes[node * FIELDS + FIXED_LOAD] +=
          (float) (((double) high[axis] - low[axis]) / design.terrain().side());
    }
  }

  private Terrain.Level level(int node) {
    return design.terrain().levels().get(grid.layer(node));
  }

  /** Changes the {@link Sides} on which a net of this many tracks has links at a node. */
  public void change(int cell, int layer, int before, int after, float width) {
    int at = (cell * grid.layers() + layer) * FIELDS;
    nodes[at + HALF_WIRES] += width * more(before, after, Sides.WIRES);
    nodes[at + VIAS_UP] += more(before, after, Sides.VIA_UP);
    nodes[at + VIAS_DOWN] += more(before, after, Sides.VIA_DOWN);
    nodes[at + SEAM_ENDS] += more(before, after, seams[cell]);
  }

  /** How many of a cell's sides in a mask lie on a seam. */
  public int seamEnds(int cell, int mask) {
    return Sides.count(mask & seams[cell]);
  }

  /** A node's amount as it is. */
  public float amount(Rates rates, int cell, int layer) {
    return amount(rates, cell, layer, 0, 0, 0);
  }

  /** A node's amount as it would be after a {@link #change}. */
  public float amount(Rates rates, int cell, int layer, int before, int after, float width) {
    float[] all = nodes;
    int at = (cell * grid.layers() + layer) * FIELDS;
    float perTrack = all[at + PER_TRACK];
    float wire = (all[at + HALF_WIRES] + width * more(before, after, Sides.WIRES)) / 2;
    if (perTrack == 0) {
      return rates.wireBelow * wire;
    }
    float up = all[at + VIAS_UP] + more(before, after, Sides.VIA_UP);
    float down = all[at + VIAS_DOWN] + more(before, after, Sides.VIA_DOWN);
    float seam = all[at + SEAM_ENDS] + more(before, after, seams[cell]);
    float pins = all[at + PINS_BELOW];
    float crowding =
        (wire + up * loadUp[layer] + down * loadDown[layer] + all[at + FIXED_LOAD]) * perTrack;
    float excess = wire + SPARE_TRACKS - 1 / perTrack;
    float calm =
        seam * (rates.seam + rates.seamBlocked * all[at + BLOCKED_SHARE])
            + rates.wirePins * wire * pins * perTrack
            + (excess > 0 ? rates.wireExcess * excess : 0);
    float busy =
        rates.seamPins * seam * pins * perTrack
            + rates.wireBusy * wire
            + rates.pinsBusy * pins
            + rates.viasFat * (up + down) * fat[layer]
            + rates.viasBulky
                * (up * loadUp[layer] * loadUp[layer] + down * loadDown[layer] * loadDown[layer]);
    float crowded =
        rates.seamCrowded * seam
            + rates.wireCrowded * wire
            + rates.pinsCrowded * pins
            + rates.viasCrowded * (up + down);
    return calm + crowding * (busy + crowding * crowding * crowded);
  }

  private static float more(int before, int after, int sides) {
    return (float) (Sides.count(after & sides) - Sides.count(before & sides));
  }
}
