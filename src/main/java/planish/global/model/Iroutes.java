package planish.global.model;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Straight wires, each on one track of one panel. They are numbered from 0, a net's iroutes are
 * consecutive, and nothing changes once they are built.
 */
public final class Iroutes {
  private static final int INDEX_BITS = 16;

  private final Spans spans;
  private final int[] track;

  private Iroutes(Spans spans, int[] track) {
    this.spans = spans;
    this.track = track;
  }

  /** Joins these lists. The iroutes of one net keep their order. */
  public static Iroutes of(Design design, List<Builder> parts) {
    int[] first = new int[design.nets().size() + 1];
    for (Builder part : parts) {
      part.countByNet(first);
    }
    for (int net = 1; net < first.length; net++) {
      first[net] += first[net - 1];
    }
    Spans spans = new Spans(design.grid(), first);
    int[] track = new int[spans.net.length];
    int[] next = first.clone();
    for (Builder part : parts) {
      part.copyTo(spans, track, next);
    }
    spans.groupByPanel();
    return new Iroutes(spans, track);
  }

  /** The same iroutes on these tracks. */
  public Iroutes withTracks(int[] byIroute) {
    return new Iroutes(spans, byIroute);
  }

  public int size() {
    return track.length;
  }

  public int first(int net) {
    return spans.first[net];
  }

  /** One past the net's last iroute. */
  public int end(int net) {
    return spans.first[net + 1];
  }

  public int net(int iroute) {
    return spans.net[iroute];
  }

  public int layer(int iroute) {
    return spans.panel[iroute] >> (INDEX_BITS + 1);
  }

  public int axis(int iroute) {
    return spans.panel[iroute] >> INDEX_BITS & 1;
  }

  /** The row of a horizontal iroute, or the column of a vertical one. */
  public int panel(int iroute) {
    return spans.panel[iroute] & ((1 << INDEX_BITS) - 1);
  }

  public int track(int iroute) {
    return track[iroute];
  }

  /** The lower end along the axis, in design coordinates. */
  public double from(int iroute) {
    return spans.from[iroute];
  }

  public double to(int iroute) {
    return spans.to[iroute];
  }

  /** Where the iroute's track lies across its panel, in design coordinates. */
  public double position(Design design, int iroute) {
    return design.tracks().position(layer(iroute), axis(iroute), panel(iroute), track[iroute]);
  }

  /** A panel's iroutes by rising {@link #from}. The caller must not change the array. */
  public int[] in(Panel panel) {
    return spans.sorted(spans.slot(pack(panel.layer(), panel.axis(), panel.index())));
  }

  private static int pack(int layer, int axis, int panel) {
    return (2 * layer + axis) << INDEX_BITS | panel;
  }

  /** All that does not depend on the tracks. */
  private static final class Spans {
    final int[] first;
    final int[] net;
    final int[] panel;
    final double[] from;
    final double[] to;
    private final int side;
    private final int[] panelStart;
    private final int[] byPanel;

    /** Filled on first use, so that the thread which works on a panel also sorts it. */
    private final AtomicReferenceArray<int[]> sorted;

    Spans(Grid grid, int[] first) {
      this.first = first;
      int size = first[first.length - 1];
      net = new int[size];
      panel = new int[size];
      from = new double[size];
      to = new double[size];
      byPanel = new int[size];
      side = Math.max(grid.columns(), grid.rows());
      sorted = new AtomicReferenceArray<>(2 * grid.layers() * side);
      panelStart = new int[sorted.length() + 1];
    }

    int slot(int packed) {
      return (packed >> INDEX_BITS) * side + (packed & ((1 << INDEX_BITS) - 1));
    }

    void groupByPanel() {
      for (int slot = 1; slot < panelStart.length; slot++) {
        panelStart[slot] += panelStart[slot - 1];
      }
      for (int iroute = panel.length - 1; iroute >= 0; iroute--) {
        byPanel[--panelStart[slot(panel[iroute])]] = iroute;
      }
    }

    int[] sorted(int slot) {
      int[] members = sorted.get(slot);
      if (members == null) {
        int start = panelStart[slot];
        double[] keys = new double[panelStart[slot + 1] - start];
        for (int k = 0; k < keys.length; k++) {
          keys[k] = from[byPanel[start + k]];
        }
        members = Ranking.of(keys, keys.length);
        for (int k = 0; k < members.length; k++) {
          members[k] = byPanel[start + members[k]];
        }
        sorted.set(slot, members);
      }
      return members;
    }
  }

  /** Collects iroutes in any order. */
  public static final class Builder {
    private int[] numbers = new int[3 * 16];
    private double[] ends = new double[2 * 16];
    private int size;

    public Builder add(int net, int layer, int axis, int panel, int track, double from, double to) {
      if (2 * size == ends.length) {
        numbers = Arrays.copyOf(numbers, 6 * size);
        ends = Arrays.copyOf(ends, 4 * size);
      }
      numbers[3 * size] = net;
      numbers[3 * size + 1] = pack(layer, axis, panel);
      numbers[3 * size + 2] = track;
      ends[2 * size] = from;
      ends[2 * size + 1] = to;
      size++;
      return this;
    }

    public Iroutes build(Design design) {
      return of(design, List.of(this));
    }

    private void countByNet(int[] first) {
      for (int k = 0; k < size; k++) {
        first[numbers[3 * k] + 1]++;
      }
    }

    private void copyTo(Spans spans, int[] track, int[] next) {
      for (int k = 0; k < size; k++) {
        int iroute = next[numbers[3 * k]]++;
        spans.net[iroute] = numbers[3 * k];
        spans.panel[iroute] = numbers[3 * k + 1];
        spans.panelStart[spans.slot(numbers[3 * k + 1])]++;
        track[iroute] = numbers[3 * k + 2];
        spans.from[iroute] = ends[2 * k];
        spans.to[iroute] = ends[2 * k + 1];
      }
    }
  }
}
