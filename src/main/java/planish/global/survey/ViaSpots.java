package planish.global.survey;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import planish.chip.Layout;
import planish.chip.Shape;
import planish.global.model.Grid;
import planish.global.model.RealTracks;

/**
 * The places for a via up from one layer: the crossings of that layer's tracks and the next one's
 * at which the via keeps its spacing from the metal of both.
 */
final class ViaSpots {
  private final Layout layout;
  private final GCells cells;
  private final int layer;

  /** By axis, the coordinates at which a via may stand. */
  private final int[][] lines = new int[2][];

  /** By row of g-cells, blocked ranges of those lines: from and to along x, then along y. */
  private final IntArrayList[] blocked;

  ViaSpots(Obstacles obstacles, int layer) {
    layout = obstacles.layout();
    cells = obstacles.cells();
    this.layer = layer;
    Arrays.setAll(lines, this::lines);
    blocked = new IntArrayList[cells.grid().rows()];
    Arrays.setAll(blocked, row -> new IntArrayList());
    for (int end = layer; end <= layer + 1; end++) {
      Shape pad = layout.library.slimmestPad(layer, end);
      int spacing = layout.metal(end).spacing();
      obstacles.on(
          end,
          (shape, kind, net) ->
              block(shape.grown(pad.size(Grid.X) / 2 + spacing, pad.size(Grid.Y) / 2 + spacing)));
    }
  }

  /** Visits the nodes of the lower layer that have no place. */
  void forEachWithout(IntConsumer visitor) {
    Grid grid = cells.grid();
    for (int y = 0; y < grid.rows(); y++) {
      BitSet free = freeColumns(y);
      for (int x = 0; x < grid.columns(); x++) {
        int next = free.nextSetBit(firstLine(Grid.X, x));
        if (next < 0 || next >= firstLine(Grid.X, x + 1)) {
          visitor.accept(grid.node(x, y, layer));
        }
      }
    }
  }

  /** The lines along x on which a row of g-cells has a place. */
  private BitSet freeColumns(int row) {
    BitSet free = new BitSet();
    BitSet onLine = new BitSet();
    int[] ranges = blocked[row].elements();
    for (int line = firstLine(Grid.Y, row); line < firstLine(Grid.Y, row + 1); line++) {
      onLine.set(0, lines[Grid.X].length);
      for (int i = 0; i < blocked[row].size(); i += 4) {
        if (ranges[i + 2] <= line && line < ranges[i + 3]) {
          onLine.clear(ranges[i], ranges[i + 1]);
        }
      }
      free.or(onLine);
    }
    return free;
  }

  private int firstLine(int axis, int index) {
    return RealTracks.below(lines[axis], cells.along(axis).line(index));
  }

  /** The tracks that cross an axis. Where both layers run along it, the g-cells' middles. */
  private int[] lines(int axis) {
    for (int end = layer; end <= layer + 1; end++) {
      if (layout.metal(end).axis() != axis) {
        return layout.tracks(end, 1 - axis).toIntArray();
      }
    }
    GCells.Division along = cells.along(axis);
    return IntStream.range(0, along.count())
        .map(k -> along.line(k) / 2 + along.line(k + 1) / 2)
        .toArray();
  }

  private void block(Shape near) {
    int[] range = new int[4];
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      range[2 * axis] = RealTracks.below(lines[axis], near.low(axis) + 1);
      range[2 * axis + 1] = RealTracks.below(lines[axis], near.high(axis));
    }
    for (int row = cells.first(near, Grid.Y);
        range[0] < range[1] && row <= cells.last(near, Grid.Y);
        row++) {
      blocked[row].addElements(blocked[row].size(), range);
    }
  }
}
