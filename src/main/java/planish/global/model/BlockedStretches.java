package planish.global.model;

import java.util.Arrays;

/**
 * The blockages of one panel as stretches that do not overlap, in rising order on each track. Where
 * the shapes of two nets overlap, the stretch is closed to both. One instance serves panel after
 * panel, on one thread.
 */
public final class BlockedStretches {
  private final TrackLayout layout;
  private final Pieces given = new Pieces();
  private final Pieces merged = new Pieces();
  private final TrackLayout.Blockages collector = given::add;
  private int[] first = new int[1];
  private int tracks;

  public BlockedStretches(TrackLayout layout) {
    this.layout = layout;
  }

  /** Takes the blockages of this panel. */
  public BlockedStretches of(Panel panel) {
    tracks = layout.count(panel.layer(), panel.axis(), panel.index());
    given.size = 0;
    merged.size = 0;
    layout.blockages(panel.layer(), panel.axis(), panel.index(), collector);
    if (first.length <= tracks) {
      first = new int[tracks + 1];
    }
    int[] ends = new int[tracks + 1];
    int[] order = byTrack(ends);
    for (int track = 0; track < tracks; track++) {
      first[track] = merged.size;
      if (ends[track] < ends[track + 1]) {
        merge(track, order, ends[track], ends[track + 1]);
      }
    }
    first[tracks] = merged.size;
    return this;
  }

  /** Orders the pieces by track and start, and leaves where each track begins in {@code starts}. */
  private int[] byTrack(int[] starts) {
    for (int k = 0; k < given.size; k++) {
      starts[given.track[k]]++;
    }
    for (int track = 1; track < starts.length; track++) {
      starts[track] += starts[track - 1];
    }
    int[] rising = Ranking.of(given.from, given.size);
    int[] order = new int[given.size];
    for (int k = given.size - 1; k >= 0; k--) {
      order[--starts[given.track[rising[k]]]] = rising[k];
    }
    return order;
  }

  private void merge(int track, int[] order, int start, int end) {
    double done = Double.NEGATIVE_INFINITY;
    double closedUntil = done;
    double ownedUntil = done;
    int holder = TrackLayout.NO_NET;
    for (int k = start; k <= end; k++) {
      double next = k < end ? given.from[order[k]] : Double.POSITIVE_INFINITY;
      append(track, done, Math.min(closedUntil, next), TrackLayout.NO_NET);
      append(track, Math.max(done, closedUntil), Math.min(ownedUntil, next), holder);
      done = next;
      if (k < end) {
        double to = given.to[order[k]];
        int owner = given.owner[order[k]];
        if (owner != holder) {
          closedUntil = Math.max(closedUntil, Math.min(to, ownedUntil));
        }
        if (to > ownedUntil) {
          ownedUntil = to;
          holder = owner;
        }
      }
    }
  }

  private void append(int track, double from, double to, int owner) {
    int last = merged.size - 1;
    if (from >= to) {
      return;
    }
    if (last >= first[track] && merged.to[last] == from && merged.owner[last] == owner) {
      merged.to[last] = to;
    } else {
      merged.add(track, from, to, owner);
    }
  }

  public int tracks() {
    return tracks;
  }

  /** How many stretches all tracks have. */
  public int size() {
    return merged.size;
  }

  public int first(int track) {
    return first[track];
  }

  /** One past the track's last stretch. */
  public int end(int track) {
    return first[track + 1];
  }

  public double from(int stretch) {
    return merged.from[stretch];
  }

  public double to(int stretch) {
    return merged.to[stretch];
  }

  /** The one net that may use the stretch, or {@link TrackLayout#NO_NET}. */
  public int owner(int stretch) {
    return merged.owner[stretch];
  }

  /** The track's first stretch that ends beyond a coordinate, or {@link #end}. */
  public int firstBeyond(int track, double at) {
    int low = first[track];
    int high = first[track + 1];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (merged.to[middle] > at) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** How much of a span of a track is closed to a net. */
  public double closedTo(int net, int track, double from, double to) {
    double length = 0;
    for (int s = firstBeyond(track, from); s < end(track) && merged.from[s] < to; s++) {
      if (merged.owner[s] != net) {
        length += Math.min(to, merged.to[s]) - Math.max(from, merged.from[s]);
      }
    }
    return length;
  }

  private static final class Pieces {
    int[] track = new int[16];
    int[] owner = new int[16];
    double[] from = new double[16];
    double[] to = new double[16];
    int size;

    void add(int onTrack, double start, double end, int net) {
      if (size == track.length) {
        track = Arrays.copyOf(track, 2 * size);
        owner = Arrays.copyOf(owner, 2 * size);
        from = Arrays.copyOf(from, 2 * size);
        to = Arrays.copyOf(to, 2 * size);
      }
      track[size] = onTrack;
      owner[size] = net;
      from[size] = start;
      to[size++] = end;
    }
  }
}
