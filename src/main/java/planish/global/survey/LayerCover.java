package planish.global.survey;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import planish.chip.Layout;
import planish.chip.Shape;
import planish.global.model.Grid;
import planish.global.model.Layer;
import planish.global.model.RealTracks;

/**
 * The tracks of one layer, and how much of each edge is covered by metal.
 *
 * <p>It counts as OpenROAD's default router does, so that both see the same overflow. A shape
 * covers the edges that it crosses or, if it crosses none, the next one. An edge loses a track for
 * each pitch of its width that is covered, rounded up.
 */
final class LayerCover {
  private final Grid grid;
  private final int layer;
  private final int axis;
  private final GCells.Division along;
  private final GCells.Division across;
  private final int[] tracks;
  private final double pitch;

  // By panel.
  private final BitSet[] shut;

  /** Where cover starts and stops: the edge, the place across it, and 1 for a stop. */
  private final LongArrayList[] events;

  LayerCover(Layout layout, GCells cells, int layer) {
    this.layer = layer;
    grid = cells.grid();
    axis = layout.metal(layer).axis();
    along = cells.along(axis);
    across = cells.along(1 - axis);
    tracks = layout.tracks(layer, axis).toIntArray();
    pitch = layout.pitch(layer);
    shut = new BitSet[across.count()];
    events = new LongArrayList[across.count()];
    Arrays.setAll(shut, panel -> new BitSet(0));
    Arrays.setAll(events, panel -> new LongArrayList());
  }

  /** Covers a shape, and a margin on both sides of it across the tracks. */
  void cover(Shape shape, int margin) {
    if (shape.high(axis) <= along.low() || shape.low(axis) >= along.high()) {
      return;
    }
    int first = along.index(shape.low(axis));
    int end = Math.max(first + 1, along.index(shape.high(axis)));
    long low = (long) shape.low(1 - axis) - margin;
    long high = (long) shape.high(1 - axis) + margin;
    for (int panel = across.index(low); panel <= across.index(high); panel++) {
      long side = across.line(panel);
      long width = across.line(panel + 1) - side;
      long from = Math.max(0, low - side);
      long to = Math.min(width, high - side);
      if (to - from == width) {
        shut[panel].set(first, end);
      }
      for (long edge = first; from < to && to - from < width && edge < end; edge++) {
        events[panel].add(edge << 33 | from << 1);
        events[panel].add(edge << 33 | to << 1 | 1);
      }
    }
  }

  /** Writes the capacities of the layer's edges, and returns the tracks of its median panel. */
  int fill(int[] byEdge, float adjustment) {
    int[] counts = new int[across.count()];
    for (int panel = 0; panel < counts.length; panel++) {
      int count =
          RealTracks.below(tracks, across.line(panel + 1))
              - RealTracks.below(tracks, across.line(panel));
      counts[panel] = Math.min(Layer.MOST_CAPACITY, count);
      long[] covered = coveredWidths(panel);
      int node = axis == Grid.X ? grid.node(0, panel, layer) : grid.node(panel, 0, layer);
      for (int k = 0; k + 1 < along.count(); k++, node += grid.stride(axis)) {
        int free =
            shut[panel].get(k) ? 0 : counts[panel] - (int) Math.ceil((double) covered[k] / pitch);
        byEdge[Grid.edge(node, axis)] =
            free <= 0
                ? 0
                : Math.min(
                    Layer.MOST_CAPACITY, Math.max(1, (int) ((float) free * (1 - adjustment))));
      }
    }
    int[] rising = Arrays.stream(counts).filter(count -> count > 0).sorted().toArray();
    return rising.length == 0 ? 0 : rising[(rising.length - 1) / 2];
  }

  private long[] coveredWidths(int panel) {
    long[] covered = new long[along.count()];
    long[] sorted = events[panel].toLongArray();
    Arrays.sort(sorted);
    int depth = 0;
    for (int i = 0; i < sorted.length; i++) {
      if (depth > 0) {
        covered[(int) (sorted[i] >> 33)] += (sorted[i] >> 1) - (sorted[i - 1] >> 1);
      }
      depth += (sorted[i] & 1) == 0 ? 1 : -1;
    }
    return covered;
  }
}
