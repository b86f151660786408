package planish.global.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The tracks of a design that lists them, blocked wherever a wire on them would come too close to
 * metal that is there already. A panel that has no track gets one, blocked from end to end.
 *
 * <p>A layer's metal is fetched and sorted into panels when it is first asked for: most runs never
 * look at the lowest layer, where nearly all of it lies.
 */
public final class RealTracks implements TrackLayout {
  /** Receives a rectangle that no other net's wire may have its centre line inside. */
  public interface KeepOuts {
    void add(int left, int bottom, int right, int top, int owner);
  }

  /** The metal of a design. */
  public interface Source {
    void list(int layer, KeepOuts sink);
  }

  /** A stretch is its first track and one past its last, its two ends, and its owner. */
  private static final int INTS_PER_STRETCH = 5;

  private final Grid grid;
  private final Geometry geometry;
  private final Source source;

  // By 2 × layer + axis.
  private final int[][] positions;
  private final int[][] firstTrack;
  private final IntArrayList[] @Nullable [] stretches;

  /** Takes the rising positions of the tracks, by 2 × layer + the axis that they run along. */
  public RealTracks(Grid grid, Geometry geometry, int[][] positions, Source source) {
    this.grid = grid;
    this.geometry = geometry;
    this.positions = positions;
    this.source = source;
    firstTrack = new int[positions.length][];
    stretches = new IntArrayList[positions.length][];
    for (int i = 0; i < positions.length; i++) {
      int[] at = positions[i];
      firstTrack[i] = Arrays.stream(geometry.lines()[1 - i % 2]).map(v -> below(at, v)).toArray();
    }
  }

  /** How many of these rising positions lie below a coordinate. */
  public static int below(int[] positions, int coordinate) {
    int found = Arrays.binarySearch(positions, coordinate);
    return found >= 0 ? found : -found - 1;
  }

  @Override
  public int count(int layer, int axis, int panel) {
    return Math.max(1, real(2 * layer + axis, panel));
  }

  @Override
  public double position(int layer, int axis, int panel, int track) {
    int set = 2 * layer + axis;
    return real(set, panel) == 0
        ? geometry.centre(1 - axis, panel)
        : positions[set][firstTrack[set][panel] + track];
  }

  @Override
  public void blockages(int layer, int axis, int panel, Blockages sink) {
    if (real(2 * layer + axis, panel) == 0) {
      sink.add(0, geometry.low(axis, 0), geometry.high(axis, grid.size(axis) - 1), NO_NET);
      return;
    }
    IntArrayList rows = stretches(layer, axis)[panel];
    int[] at = rows.elements();
    for (int i = 0; i < rows.size(); i += INTS_PER_STRETCH) {
      for (int track = at[i]; track < at[i + 1]; track++) {
        sink.add(track, at[i + 2], at[i + 3], at[i + 4]);
      }
    }
  }

  private int real(int set, int panel) {
    return firstTrack[set][panel + 1] - firstTrack[set][panel];
  }

  private synchronized IntArrayList[] stretches(int layer, int axis) {
    int set = 2 * layer + axis;
    IntArrayList[] known = stretches[set];
    if (known != null) {
      return known;
    }
    IntArrayList[] byPanel = new IntArrayList[grid.size(1 - axis)];
    Arrays.setAll(byPanel, panel -> new IntArrayList());
    int[] first = firstTrack[set];
    source.list(
        layer,
        (left, bottom, right, top, owner) -> {
          boolean alongX = axis == Grid.X;
          int from = Math.max(alongX ? left : bottom, geometry.low(axis, 0));
          int to = Math.min(alongX ? right : top, geometry.high(axis, grid.size(axis) - 1));
          int track = Math.max(first[0], below(positions[set], (alongX ? bottom : left) + 1));
          int end = Math.min(first[byPanel.length], below(positions[set], alongX ? top : right));
          while (from < to && track < end) {
            int panel = geometry.indexOf(1 - axis, positions[set][track]);
            int stop = Math.min(end, first[panel + 1]);
            int[] row = {track - first[panel], stop - first[panel], from, to, owner};
            byPanel[panel].addElements(byPanel[panel].size(), row);
            track = stop;
          }
        });
    stretches[set] = byPanel;
    return byPanel;
  }
}
