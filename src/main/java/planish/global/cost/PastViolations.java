package planish.global.cost;

import java.util.Arrays;
import java.util.BitSet;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.Sides;

/**
 * What an earlier run's violations add to the cost of being near them, before any net moves. The
 * charge falls by a fixed share with each g-cell of distance. (Nunes and Reis, global routing
 * congestion reduction with cost calibration look-ahead.)
 *
 * <p>They also confine the moves: only a net that is charged may move, and it gets new wires only
 * near the violations.
 */
public final class PastViolations {
  private static final PastViolations NONE =
      new PastViolations(new Grid(1, 1, 1), new float[0], new BitSet());

  /** How far the charge reaches, and how far new wires may lie, in g-cells. */
  private static final int REACH = 1;

  private static final int ZONE = 6;

  /** What is left of a charge a g-cell further on, and on the g-cell's other layers. */
  private static final float PER_CELL = 0.3f;

  private static final float OTHER_LAYERS = 0.3f;

  private final Grid grid;
  private final float[] byNode;
  private final BitSet zone;

  private PastViolations(Grid grid, float[] byNode, BitSet zone) {
    this.grid = grid;
    this.byNode = byNode;
    this.zone = zone;
  }

  public static PastViolations of(Design design) {
    if (design.facts().earlier().violations() == null) {
      return NONE;
    }
    Grid grid = design.grid();
    PastViolations past = new PastViolations(grid, new float[grid.nodes()], new BitSet());
    int[] counts = design.facts().earlier().violationsByNode(grid);
    for (int node = 0; node < counts.length; node++) {
      if (counts[node] > 0) {
        // One short often makes several markers, so more count for less.
        past.spread(node, (float) Math.sqrt(counts[node]));
      }
    }
    return past;
  }

  private void spread(int source, float charge) {
    for (int y = Math.max(0, grid.y(source) - ZONE);
        y <= Math.min(grid.rows() - 1, grid.y(source) + ZONE);
        y++) {
      for (int x = Math.max(0, grid.x(source) - ZONE);
          x <= Math.min(grid.columns() - 1, grid.x(source) + ZONE);
          x++) {
        zone.set(grid.cell(grid.node(x, y, 0)));
        int distance = Math.abs(x - grid.x(source)) + Math.abs(y - grid.y(source));
        for (int layer = 0; distance <= REACH && layer < grid.layers(); layer++) {
          float share =
              (float) Math.pow(PER_CELL, distance)
                  * (layer == grid.layer(source) ? 1 : OTHER_LAYERS);
          byNode[grid.node(x, y, layer)] += charge * share;
        }
      }
    }
  }

  /** Whether there are any, so that moves are confined. */
  public boolean confine() {
    return byNode.length > 0;
  }

  /** Whether a net with this route may move. */
  public boolean reach(int[] route) {
    return !confine()
        || Arrays.stream(route)
            .anyMatch(link -> byNode[Grid.start(link)] + byNode[grid.end(link)] > 0);
  }

  /** Whether a new wire may start in a cell. */
  boolean admit(int cell) {
    return !confine() || zone.get(cell);
  }

  /** The charge for having links on these {@link Sides} of a node: whole for passing through. */
  float of(int node, int mask) {
    return confine() ? byNode[node] * (float) Sides.count(mask) / 2 : 0;
  }
}
