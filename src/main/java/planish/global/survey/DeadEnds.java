package planish.global.survey;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import planish.chip.Layout;
import planish.chip.Shape;
import planish.global.model.Grid;

/**
 * Finds the panels at the die's edge that hold a track which no wire can leave. That is a track of
 * the range's top layer whose via down would stick out of the die. OpenROAD's detailed router
 * assigns it like any other, and then stops with DRT-0255.
 */
final class DeadEnds {
  private DeadEnds() {}

  /** The nodes of those panels. On the technology's last layer, a wire can jog off the track. */
  static BitSet of(Layout layout, GCells cells, int top) {
    BitSet nodes = new BitSet();
    if (top < 1 || top >= layout.layers() - 1) {
      return nodes;
    }
    int axis = layout.metal(top).axis();
    int across = 1 - axis;
    Shape via = layout.library.pad(top - 1, top - 1).around(layout.library.pad(top - 1, top));
    IntArrayList tracks = layout.tracks(top, axis);
    Grid grid = cells.grid();
    for (int i = 0; i < tracks.size(); i++) {
      long at = tracks.getInt(i);
      long half = via.size(across) / 2;
      if (at - half < layout.die.low(across) || at + half > layout.die.high(across)) {
        int panel = cells.along(across).index(at);
        for (int k = 0; k < cells.along(axis).count(); k++) {
          nodes.set(axis == Grid.X ? grid.node(k, panel, top) : grid.node(panel, k, top));
        }
      }
    }
    return nodes;
  }
}
