package planish.global.model;

import planish.chip.Layout;

/**
 * The tracks of each panel: a row of g-cells (axis x) or a column (axis y) on one layer. Tracks
 * count from 0 in rising position, and every panel has at least one, though it may be blocked.
 */
public interface TrackLayout {
  /** The owner of a blockage that no net may cross. */
  int NO_NET = Layout.NO_NET;

  /** Receives a stretch of one track, in design coordinates, that only {@code owner} may use. */
  interface Blockages {
    void add(int track, double from, double to, int owner);
  }

  int count(int layer, int axis, int panel);

  /** Where a track lies across its panel, in design coordinates. */
  double position(int layer, int axis, int panel, int track);

  /** Lists a panel's blocked stretches, in any order; they may touch or overlap. */
  void blockages(int layer, int axis, int panel, Blockages sink);
}
