package planish.global.metrics;

import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.Iroutes;
import planish.global.model.Netlist;

/**
 * The minimum spanning tree over one net's iroutes and pins, by Manhattan distance in the plane.
 *
 * <p>Its <i>parts</i> are the iroutes, in order, and then the pins. Prim's method takes time in the
 * square of their number, which is why huge nets are left out. One instance serves net after net,
 * on one thread. (Wong, Liu and Wang, section 2.3.2.)
 */
public final class JoiningTree {
  private final Design design;
  private final Iroutes iroutes;

  /** By part: low x, high x, low y, high y. */
  private double[] boxes = new double[0];

  private double[] nearest = new double[0];
  private int[] parent = new int[0];
  private int[] waiting = new int[0];
  private int size;

  public JoiningTree(Design design, Iroutes iroutes) {
    this.design = design;
    this.iroutes = iroutes;
  }

  /** Builds the net's tree with each iroute on its track, and returns its length. */
  public double onTracks(int net) {
    place(net, true);
    return join();
  }

  /** The same with each iroute in the middle of its panel. */
  public double centred(int net) {
    place(net, false);
    return join();
  }

  public int parts() {
    return size;
  }

  /** The part that this one is joined to. Part 0 is the root, and has none. */
  public int parent(int part) {
    return parent[part];
  }

  public double low(int part, int axis) {
    return boxes[4 * part + 2 * axis];
  }

  public double high(int part, int axis) {
    return boxes[4 * part + 2 * axis + 1];
  }

  private void place(int net, boolean onTracks) {
    Netlist nets = design.nets();
    int parts = iroutes.end(net) - iroutes.first(net) + nets.pinCount(net);
    if (parent.length < parts) {
      boxes = new double[8 * parts];
      nearest = new double[2 * parts];
      parent = new int[2 * parts];
      waiting = new int[2 * parts];
    }
    size = 0;
    for (int i = iroutes.first(net); i < iroutes.end(net); i++, size++) {
      int axis = iroutes.axis(i);
      double across =
          onTracks
              ? iroutes.position(design, i)
              : design.geometry().centre(1 - axis, iroutes.panel(i));
      extend(axis, iroutes.from(i), iroutes.to(i));
      extend(1 - axis, across, across);
    }
    for (int pin = nets.firstPin(net); pin < nets.endPin(net); pin++, size++) {
      extend(Grid.X, nets.pinAt(pin, Grid.X), nets.pinAt(pin, Grid.X));
      extend(Grid.Y, nets.pinAt(pin, Grid.Y), nets.pinAt(pin, Grid.Y));
    }
  }

  private void extend(int axis, double low, double high) {
    boxes[4 * size + 2 * axis] = low;
    boxes[4 * size + 2 * axis + 1] = high;
  }

  private double join() {
    for (int k = 0; k < size - 1; k++) {
      waiting[k] = k + 1;
      nearest[k] = Double.POSITIVE_INFINITY;
    }
    double length = 0;
    int joined = 0;
    for (int left = size - 1; left > 0; left--) {
      int best = closestAfterJoining(joined, left);
      length += nearest[best];
      joined = waiting[best];
      waiting[best] = waiting[left - 1];
      nearest[best] = nearest[left - 1];
    }
    return length;
  }

  private int closestAfterJoining(int joined, int left) {
    double[] box = boxes;
    double west = box[4 * joined];
    double east = box[4 * joined + 1];
    double south = box[4 * joined + 2];
    double north = box[4 * joined + 3];
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < left; k++) {
      int at = 4 * waiting[k];
      double distance = gap(west, east, box[at], box[at + 1]);
      distance += gap(south, north, box[at + 2], box[at + 3]);
      if (distance < nearest[k]) {
        nearest[k] = distance;
        parent[waiting[k]] = joined;
      }
      if (nearest[k] < least) {
        least = nearest[k];
        best = k;
      }
    }
    return best;
  }

  /** The distance between two intervals. It has no branch, since none could be predicted. */
  public static double gap(double low, double high, double otherLow, double otherHigh) {
    double before = otherLow - high;
    double after = low - otherHigh;
    return 0.5 * ((before + Math.abs(before)) + (after + Math.abs(after)));
  }
}
