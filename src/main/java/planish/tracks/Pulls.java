package planish.tracks;

import java.util.Arrays;
import planish.metrics.JoiningTree;
import planish.model.Design;
import planish.model.Iroutes;
import planish.parallel.Workers;

/**
 * What each iroute adds to the joining length, as a function of where it lies in its panel.
 *
 * <p>A net's joining tree is fixed with its iroutes in the middle of their panels. Each neighbour
 * in that tree then pulls an iroute towards the interval that it covers across the panel. For a pin
 * or a crossing iroute that interval depends on no track, so panels can be solved apart.
 */
final class Pulls {
  private final Design design;
  private final Iroutes iroutes;

  /** By batch of nets: the ends of each interval, measured from the panel's lower side. */
  private final float[][] intervals;

  // By iroute: its share of its batch's array.
  private final int[] start;
  private final int[] end;

  private Pulls(Design design, Iroutes iroutes) {
    this.design = design;
    this.iroutes = iroutes;
    intervals = new float[NetBatches.count(design)][];
    start = new int[iroutes.size()];
    end = new int[iroutes.size()];
  }

  static Pulls of(Design design, Iroutes iroutes, Workers workers) {
    Pulls pulls = new Pulls(design, iroutes);
    NetBatches.forEach(design, workers, pulls::collect);
    return pulls;
  }

  /** Writes the iroute's cost at each offset from its panel's lower side, from {@code at} on. */
  void price(int iroute, float[] offsets, float[] into, int at) {
    float[] ends = intervals[NetBatches.of(iroutes.net(iroute))];
    Arrays.fill(into, at, at + offsets.length, 0);
    for (int k = start[iroute]; k < end[iroute]; k += 2) {
      float low = ends[k];
      float high = ends[k + 1];
      // The distance to the interval, but for a constant.
      for (int track = 0; track < offsets.length; track++) {
        into[at + track] +=
            0.5f * (Math.abs(offsets[track] - low) + Math.abs(offsets[track] - high));
      }
    }
  }

  private void collect(int batch, int firstNet, int endNet) {
    JoiningTree tree = new JoiningTree(design, iroutes);
    int pins = design.nets().endPin(endNet - 1) - design.nets().firstPin(firstNet);
    float[] ends = new float[4 * (iroutes.end(endNet - 1) - iroutes.first(firstNet)) + 2 * pins];
    int size = 0;
    for (int net = firstNet; net < endNet; net++) {
      if (iroutes.first(net) < iroutes.end(net) && !design.nets().isHuge(net)) {
        tree.centred(net);
        size = collect(net, tree, ends, size);
      }
    }
    intervals[batch] = ends;
  }

  private int collect(int net, JoiningTree tree, float[] ends, int used) {
    int first = iroutes.first(net);
    int count = iroutes.end(net) - first;
    for (int part = 1; part < tree.parts(); part++) {
      if (part < count) {
        end[first + part] += 2;
      }
      if (tree.parent(part) < count) {
        end[first + tree.parent(part)] += 2;
      }
    }
    int size = used;
    for (int iroute = first; iroute < first + count; iroute++) {
      start[iroute] = size;
      size += end[iroute];
      end[iroute] = start[iroute];
    }
    for (int part = 1; part < tree.parts(); part++) {
      if (part < count) {
        pull(first + part, tree, tree.parent(part), ends);
      }
      if (tree.parent(part) < count) {
        pull(first + tree.parent(part), tree, part, ends);
      }
    }
    return size;
  }

  private void pull(int iroute, JoiningTree tree, int towards, float[] ends) {
    int across = 1 - iroutes.axis(iroute);
    double side = design.geometry().low(across, iroutes.panel(iroute));
    double width = design.geometry().high(across, iroutes.panel(iroute)) - side;
    ends[end[iroute]++] = within(tree.low(towards, across) - side, width);
    ends[end[iroute]++] = within(tree.high(towards, across) - side, width);
  }

  /** Cutting an interval to the panel changes its pull by a constant, and keeps floats exact. */
  private static float within(double offset, double width) {
    return (float) (offset < 0 ? 0 : offset > width ? width : offset);
  }
}
