package planish.global.metrics.detailed;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planish.global.model.Design;
import planish.global.model.Sides;
import planish.global.model.Solution;

/**
 * The forecast of a solution whose nets are moving.
 *
 * <p>Most nodes that a search meets hold nothing of its net, and cost every net of plain width the
 * same. So their slopes are kept for all threads, until the loads change there. Searches fill that
 * table without locks: NaN marks each missing value, and whoever works one out writes the same.
 */
public final class LiveForecast {
  final NodeLoads loads;
  final NodeSlopes slopes;
  private final NodeAmounts amounts;
  private final int layers;

  /** By layer, for a net of plain width that is nowhere yet. */
  private final byte[] noLinks;

  private final float[] oneTrack;

  /** By node, {@link NodeSlopes#alone} for such a net, under {@link #rates}. */
  private final float[] shared;

  private @Nullable Rates rates;

  /** Counts a solution from scratch. The design must have a known terrain. */
  public LiveForecast(Design design, Solution solution) {
    loads = new NodeLoads(design, solution);
    slopes = new NodeSlopes(loads);
    amounts = new NodeAmounts(loads);
    layers = loads.layers;
    noLinks = new byte[layers];
    oneTrack = new float[layers];
    Arrays.fill(oneTrack, 1);
    shared = new float[design.grid().nodes() * NodeSlopes.COUNT];
  }

  /** Names the rates that the next searches will ask for. None may be running. */
  public void expect(@Nullable Rates next) {
    if (next != null && !next.isLike(rates)) {
      Arrays.fill(shared, Float.NaN);
    }
    rates = next;
  }

  /** Changes the {@link Sides} on which a net of this many tracks has links at a node. */
  public void change(int cell, int layer, int before, int after, float width) {
    loads.change(cell, layer, before, after, width);
    // The layers that cross this one feel it too.
    int from = cell * layers + Math.max(0, layer - 1);
    int to = cell * layers + Math.min(layers, layer + 2);
    Arrays.fill(shared, from * NodeSlopes.COUNT, to * NodeSlopes.COUNT, Float.NaN);
  }

  /**
   * Adds a node's amounts and all that it shares with others, times a sign, to an array by {@link
   * Feature#slot}.
   */
  public void addAmounts(int cell, int layer, int sign, double[] sums) {
    amounts.addWithShared(cell, layer, sign, sums);
  }

  /** About what one more wire through a node costs. */
  public float nextWire(Rates wanted, int cell, int layer) {
    float[] found = new float[NodeSlopes.COUNT];
    ofNewcomer(wanted, cell, layer, found);
    return 2 * found[NodeSlopes.PER_WIRE]
        + found[NodeSlopes.PER_SEAM]
            * NodeLoads.count(Sides.along(loads.axes[layer]), loads.seams[cell]);
  }

  /** The slopes for a net of plain width that has nothing in the g-cell. */
  @SuppressWarnings("ReferenceEquality") // Other rates of the same values only miss the table.
  void ofNewcomer(Rates wanted, int cell, int layer, float[] into) {
    int at = (cell * layers + layer) * NodeSlopes.COUNT;
    float wire = shared[at + NodeSlopes.PER_WIRE];
    float up = shared[at + NodeSlopes.PER_UP];
    float down = shared[at + NodeSlopes.PER_DOWN];
    float seam = shared[at + NodeSlopes.PER_SEAM];
    into[NodeSlopes.PER_WIRE] = wire;
    into[NodeSlopes.PER_UP] = up;
    into[NodeSlopes.PER_DOWN] = down;
    into[NodeSlopes.PER_SEAM] = seam;
    if (Float.isNaN(wire + up + down + seam) || wanted != rates) {
      slopes.alone(wanted, cell, layer, noLinks, 0, oneTrack, into, 0);
      for (int k = 0; wanted == rates && k < NodeSlopes.COUNT; k++) {
        shared[at + k] = into[k];
      }
    }
    slopes.addPools(wanted, cell, layer, 1, 0, into, 0);
  }
}
