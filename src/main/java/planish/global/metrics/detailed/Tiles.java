package planish.global.metrics.detailed;

import planish.global.model.Grid;
import planish.global.model.Sides;

/**
 * The squares of g-cells that OpenROAD's detailed router works on one at a time. In its first pass
 * each wire that crosses a <i>seam</i> between two tiles is held to a track chosen beforehand, so
 * violations are several times as dense there.
 */
public final class Tiles {
  /** In g-cells. */
  static final int SIDE = 7;

  private Tiles() {}

  /** The {@link Sides} of a g-cell that lie on a seam. */
  static int seams(int x, int y) {
    return seams(x % SIDE, Sides.forward(Grid.X), Sides.backward(Grid.X))
        | seams(y % SIDE, Sides.forward(Grid.Y), Sides.backward(Grid.Y));
  }

  private static int seams(int place, int forward, int backward) {
    return place == SIDE - 1 ? 1 << forward : place == 0 ? 1 << backward : 0;
  }

  static boolean isCrossedBy(Grid grid, int link) {
    return !Grid.isVia(link)
        && grid.coordinate(Grid.start(link), Grid.axis(link)) % SIDE == SIDE - 1;
  }
}
