package planish.global.metrics.detailed;

import java.util.Arrays;
import planish.global.model.Grid;
import planish.global.model.Sides;

/**
 * What the links of one net add to the forecast, node by node, as if the net were ripped up. One
 * instance serves net after net, on one thread.
 */
public final class NetSlopes {
  private final LiveForecast forecast;
  private final Grid grid;
  private final int layers;
  private final byte[] seams;
  private final byte[] own;
  private final float[] widths;
  private boolean plain;

  /** By cell: 0, or where the slopes of its nodes end in {@link #inOwnCells}. */
  private final int[] ends;

  private int[] cells = new int[0];
  private int cellCount;

  /** NaN until they are asked for. */
  private float[] inOwnCells = new float[0];

  // A search asks about one node several times in a row.
  private int node = -1;
  private final float[] slopes = new float[NodeSlopes.COUNT];

  /**
   * Takes two arrays that the caller keeps up to date for the net at hand.
   *
   * @param own by node, the sides on which it has links now
   * @param widths by layer, the tracks that its wire takes
   */
  public NetSlopes(LiveForecast forecast, Grid grid, byte[] own, float[] widths) {
    this.forecast = forecast;
    this.grid = grid;
    this.own = own;
    this.widths = widths;
    layers = grid.layers();
    seams = forecast.loads.seams;
    ends = new int[grid.cells()];
  }

  /** Turns to the net that has this route. */
  public void of(int[] route) {
    node = -1;
    while (cellCount > 0) {
      ends[cells[--cellCount]] = 0;
    }
    cells = cells.length < 2 * route.length ? new int[4 * route.length] : cells;
    for (int link : route) {
      claim(grid.cell(Grid.start(link)));
      claim(grid.cell(grid.end(link)));
    }
    int size = cellCount * layers * NodeSlopes.COUNT;
    inOwnCells = inOwnCells.length < size ? new float[2 * size] : inOwnCells;
    Arrays.fill(inOwnCells, 0, size, Float.NaN);
    plain = true;
    for (float width : widths) {
      plain &= width == 1;
    }
  }

  private void claim(int cell) {
    if (ends[cell] == 0) {
      cells[cellCount++] = cell;
      ends[cell] = cellCount * layers * NodeSlopes.COUNT;
    }
  }

  /**
   * The cost of links on these {@link Sides} of a node. The rates must stay the same for a net.
   *
   * @param perSeamEnd what an end of a wire at a seam costs on top
   */
  public float cost(Rates rates, int cell, int layer, int mask, float perSeamEnd) {
    if (node != cell * layers + layer) {
      turnTo(rates, cell, layer);
    }
    return slopes[NodeSlopes.PER_WIRE] * NodeLoads.count(mask, Sides.WIRES)
        + ((mask & Sides.VIA_UP) == 0 ? 0 : slopes[NodeSlopes.PER_UP])
        + ((mask & Sides.VIA_DOWN) == 0 ? 0 : slopes[NodeSlopes.PER_DOWN])
        + (slopes[NodeSlopes.PER_SEAM] + perSeamEnd) * NodeLoads.count(mask, seams[cell]);
  }

  private void turnTo(Rates rates, int cell, int layer) {
    node = cell * layers + layer;
    if (ends[cell] > 0) {
      int at = ends[cell] - (layers - layer) * NodeSlopes.COUNT;
      if (Float.isNaN(inOwnCells[at])) {
        workOut(rates, cell, layer, inOwnCells, at);
      }
      for (int k = 0; k < NodeSlopes.COUNT; k++) {
        slopes[k] = inOwnCells[at + k];
      }
    } else if (plain) {
      forecast.ofNewcomer(rates, cell, layer, slopes);
    } else {
      workOut(rates, cell, layer, slopes, 0);
    }
  }

  private void workOut(Rates rates, int cell, int layer, float[] into, int first) {
    NodeSlopes of = forecast.slopes;
    of.alone(rates, cell, layer, own, cell * layers, widths, into, first);
    float had = of.pooled(layer, own, cell * layers, widths);
    of.addPools(rates, cell, layer, widths[layer], had, into, first);
  }
}
