package planish.wires.search;

import planish.wires.extract.Capacitances;

/**
 * The wires that lie on a grid's nodes. A <i>slot</i> is a node and an axis, so wires across the
 * tracks count as those along them do. The <i>lines</i> of an axis are the tracks or the stops on
 * which such wires run.
 */
final class Occupants {
  /** How many layers away a crossing wire is looked for. */
  private static final int DEPTH = 3;

  private final Grid.Plane[] planes;

  /** By slot, how many wires lie on it, and the sum of their nets' weights. */
  private final short[] wires;

  private final float[] weights;

  Occupants(Grid grid) {
    planes = grid.planes;
    wires = new short[2 * grid.size];
    weights = new float[2 * grid.size];
  }

  static int slot(int node, int axis) {
    return 2 * node + axis;
  }

  /** How far apart the slots of neighbouring lines are. */
  static int stride(Grid.Plane plane, int axis) {
    return 2 * plane.stride(1 - axis);
  }

  /** Adds a wire of some weight, or with a sign of −1 takes it away. */
  void add(int slot, float weight, int sign) {
    wires[slot] += (short) sign;
    weights[slot] = wires[slot] == 0 ? 0 : weights[slot] + sign * weight;
  }

  boolean isTaken(int slot) {
    return wires[slot] > 0;
  }

  /** Of the wire on a slot that is taken. */
  float weight(int slot) {
    return weights[slot] / wires[slot];
  }

  /**
   * The line of the nearest wire on one side of a slot, or that slot's own if none is within reach.
   */
  int neighbour(int slot, int stride, int[] lines, int line, int way, int reach) {
    int here = lines[line];
    int at = slot;
    for (int other = line + way;
        other >= 0 && other < lines.length && way * (lines[other] - here) <= reach;
        other += way) {
      at += way * stride;
      if (wires[at] > 0) {
        return other;
      }
    }
    return line;
  }

  /**
   * By layer, a bit for each that has a wire along an axis at a point of a plane. The plane's own
   * is left out.
   */
  int layersWith(Grid.Plane plane, int track, int stop, int axis) {
    int layers = 0;
    int last = Math.min(planes.length - 1, plane.layer + DEPTH);
    for (int layer = Math.max(0, plane.layer - DEPTH); layer <= last; layer++) {
      if (layer != plane.layer
          && !planes[layer].isEmpty()
          && wires[slot(plane.nearestOn(layer, track, stop), axis)] > 0) {
        layers |= 1 << layer;
      }
    }
    return layers;
  }

  /** The nearest of some layers below one, or {@link Capacitances#OPEN}. */
  static int below(int layers, int layer) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(layers & ((1 << layer) - 1));
  }

  /** The same above it. */
  static int above(int layers, int layer) {
    int higher = layers >>> layer;
    return higher == 0 ? Capacitances.OPEN : layer + Integer.numberOfTrailingZeros(higher);
  }
}
