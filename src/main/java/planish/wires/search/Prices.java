package planish.wires.search;

import java.util.List;
import planish.chip.Metal;
import planish.chip.Shape;
import planish.wires.extract.Capacitances;
import planish.wires.metal.Sorted;
import planish.wires.model.Part;
import planish.wires.model.RoutedChip;
import planish.wires.work.Costs;

/**
 * What a unit of wire costs at each node: its own capacitance, and what it adds to that of the
 * wires beside, below and above it. A wire off the tracks counts as lying on the nearest one.
 *
 * <p>A price is worked out when it is first asked for, and forgotten when a neighbour comes or
 * goes.
 */
final class Prices {
  /** How many tracks away a neighbour is looked for. */
  private static final int REACH = 5;

  /** How many layers away a crossing wire is looked for. */
  private static final int DEPTH = 3;

  /** A wire across the tracks is priced as if it had neighbours this many pitches away. */
  private static final int JOG_PITCHES = 2;

  /** Few such wires have any, so they cost only this share of that. */
  private static final float JOG_SHARE = 0.85f;

  /** The share of a diagonal term that reaches both nets, in the mean. */
  private static final float DIAGONAL_SHARE = 0.8f;

  private static final int OPEN = Capacitances.OPEN;
  private static final int FAR = Integer.MAX_VALUE / 4;

  private final Grid grid;
  private final Costs costs;
  private final Capacitances tables;

  /** By node, how many wires lie on it, and the sum of their nets' weights. */
  private final short[] wires;

  private final float[] weights;

  /** By node, the cost of its own capacitance and that of the others'; 0 if they are not known. */
  private final float[] known;

  /** By layer, the cost of the capacitance of a unit of wire across the tracks. */
  private final float[] jogs;

  Prices(RoutedChip chip, Grid grid, Costs costs) {
    this.grid = grid;
    this.costs = costs;
    tables = costs.tables;
    wires = new short[grid.size];
    weights = new float[grid.size];
    known = new float[2 * grid.size];
    jogs = new float[chip.layers()];
    for (int layer = 0; layer < jogs.length; layer++) {
      Metal metal = chip.metal(layer);
      jogs[layer] =
          JOG_SHARE
              * costs.perFemto
              * 2
              * tables
                  .total(layer, OPEN, OPEN)
                  .at(JOG_PITCHES * (metal.width() + metal.spacing()) - metal.width());
    }
  }

  /** Adds the metal of a wire, or with a sign of −1 takes it away. */
  void add(int net, Shape metal, int sign) {
    Grid.Plane plane = grid.planes[metal.layer()];
    int axis = plane.axis;
    int half = plane.width / 2;
    if (plane.isEmpty()
        || metal.size(axis) <= metal.size(1 - axis)
        || metal.high(1 - axis) < plane.tracks[0]
        || metal.low(1 - axis) > plane.tracks[plane.tracks.length - 1]) {
      return;
    }
    float weight = sign * costs.weightOf(net);
    int from = Sorted.ceiling(plane.stops, metal.low(axis));
    int to = Sorted.ceiling(plane.stops, metal.high(axis) + 1);
    int last = Sorted.nearest(plane.tracks, metal.high(1 - axis) - half);
    for (int t = Sorted.nearest(plane.tracks, metal.low(1 - axis) + half); t <= last; t++) {
      for (int s = from; s < to; s++) {
        int node = plane.node(t, s);
        wires[node] += (short) sign;
        weights[node] = wires[node] == 0 ? 0 : weights[node] + weight;
        forget(plane, t, s);
      }
    }
  }

  private void forget(Grid.Plane plane, int track, int stop) {
    int node = plane.node(track, stop);
    for (int way = -1; way <= 1; way += 2) {
      for (int k = 1, t = track + way;
          k <= REACH && t >= 0 && t < plane.tracks.length;
          k++, t += way) {
        int other = node + way * k * plane.stops.length;
        known[2 * other] = 0;
        if (wires[other] > 0) {
          break;
        }
      }
      int layer = plane.layer + way;
      if (layer >= 0 && layer < grid.planes.length && !grid.planes[layer].isEmpty()) {
        known[2 * (plane.byTrack[layer][track] + plane.byStop[layer][stop])] = 0;
      }
    }
  }

  /** The cost of the capacitance of a unit of wire along a track, for a net of some weight. */
  float along(Grid.Plane plane, int node, float weight) {
    if (known[2 * node] == 0) {
      work(plane, node);
    }
    return weight * known[2 * node] + known[2 * node + 1];
  }

  /** The same across the tracks. */
  float across(int layer, float weight) {
    return (weight + Costs.NEIGHBOURS) * jogs[layer];
  }

  /** The cost of some parts of a net, where they lie or would lie. */
  float of(int net, List<Part> parts) {
    float weight = costs.weightOf(net);
    float sum = 0;
    for (Part part : parts) {
      Grid.Plane plane = grid.planes[part.layer];
      sum += part.length() * costs.perLength(net, part.layer);
      if (part.isVia()) {
        sum += costs.perVia(net, part.layer);
      } else if (part.isWire() && (part.axis() != plane.axis || plane.isEmpty())) {
        sum += part.length() * across(part.layer, weight);
      } else if (part.isWire()) {
        int track = Sorted.nearest(plane.tracks, part.across());
        int[] stops = plane.stops;
        for (int s = Sorted.nearest(stops, part.from()), from = part.from();
            from < part.to();
            s++) {
          int to =
              s + 1 == stops.length
                  ? part.to()
                  : Math.min(part.to(), stops[s] + (stops[s + 1] - stops[s]) / 2);
          sum += (to - from) * along(plane, plane.node(track, s), weight);
          from = to;
        }
      }
    }
    return sum;
  }

  private void work(Grid.Plane plane, int node) {
    int track = (node - plane.first) / plane.stops.length;
    int stop = node - plane.first - track * plane.stops.length;
    int below = crossing(plane, track, stop, plane.layer, -1);
    int above = crossing(plane, track, stop, plane.layer, 1);
    Capacitances.Curve curve = tables.total(plane.layer, below, above);
    int low = neighbour(plane, node, track, -1, REACH);
    int high = neighbour(plane, node, track, 1, REACH);
    int lowGap = gap(plane, track, low);
    int highGap = gap(plane, track, high);
    float lowSide = curve.at(lowGap);
    float highSide = curve.at(highGap);
    float without = curve.at(lowGap + highGap + plane.width);
    float own = lowSide + highSide;
    float others =
        (low == 0 ? 0 : weightAt(node + low * plane.stops.length) * (lowSide - without))
            + (high == 0 ? 0 : weightAt(node + high * plane.stops.length) * (highSide - without));
    others += below == OPEN ? 0 : shade(plane, track, stop, grid.planes[below]);
    others += above == OPEN ? 0 : shade(plane, track, stop, grid.planes[above]);
    for (int layer = Math.max(0, plane.layer - 2);
        layer <= Math.min(grid.planes.length - 1, plane.layer + 2);
        layer++) {
      Grid.Plane other = grid.planes[layer];
      Capacitances.Curve diagonal =
          tables.diagonal(Math.min(layer, plane.layer), Math.max(layer, plane.layer));
      int between = layer < plane.layer ? below : above;
      if (diagonal != null
          && other.axis == plane.axis
          && !other.isEmpty()
          && (between == OPEN || Math.abs(between - plane.layer) > 2)) {
        int nearest = parallel(other, plane.byTrack[layer][track] + plane.byStop[layer][stop]);
        if (nearest != Grid.NONE && weights[nearest] > 0) {
          int apart =
              Math.abs(
                  other.tracks[(nearest - other.first) / other.stops.length] - plane.tracks[track]);
          float value = DIAGONAL_SHARE * diagonal.at(apart - (plane.width + other.width) / 2);
          own += value;
          others += value * weightAt(nearest);
        }
      }
    }
    known[2 * node] = Math.max(Float.MIN_NORMAL, costs.perFemto * own);
    known[2 * node + 1] = costs.perFemto * Math.max(0, others);
  }

  private float weightAt(int node) {
    return weights[node] / wires[node];
  }

  /**
   * The nearest layer on one side of another that has a wire across a plane's point; or {@link
   * #OPEN}.
   */
  private int crossing(Grid.Plane plane, int track, int stop, int from, int way) {
    for (int layer = from + way;
        layer >= 0 && layer < grid.planes.length && Math.abs(layer - from) <= DEPTH;
        layer += way) {
      Grid.Plane other = grid.planes[layer];
      if (other.axis != grid.planes[from].axis
          && !other.isEmpty()
          && layer != plane.layer
          && wires[plane.byTrack[layer][track] + plane.byStop[layer][stop]] > 0) {
        return layer;
      }
    }
    return OPEN;
  }

  /**
   * What a unit of wire at a point adds to the weighted capacitance of the wire that crosses it on
   * another plane.
   */
  private float shade(Grid.Plane plane, int track, int stop, Grid.Plane other) {
    int node = plane.byTrack[other.layer][track] + plane.byStop[other.layer][stop];
    if (weights[node] == 0) {
      return 0;
    }
    int theirs = (node - other.first) / other.stops.length;
    int lowGap = gap(other, theirs, neighbour(other, node, theirs, -1, REACH));
    int highGap = gap(other, theirs, neighbour(other, node, theirs, 1, REACH));
    int below = crossing(plane, track, stop, other.layer, -1);
    int above = crossing(plane, track, stop, other.layer, 1);
    Capacitances.Curve before = tables.total(other.layer, below, above);
    Capacitances.Curve after =
        plane.layer < other.layer
            ? tables.total(other.layer, Math.max(below, plane.layer), above)
            : tables.total(
                other.layer, below, above == OPEN ? plane.layer : Math.min(above, plane.layer));
    float added = after.at(lowGap) + after.at(highGap) - before.at(lowGap) - before.at(highGap);
    return weightAt(node) * added * pitch(plane, track) / pitch(other, theirs);
  }

  private static int pitch(Grid.Plane plane, int track) {
    int[] tracks = plane.tracks;
    return tracks.length == 1
        ? 2 * plane.width
        : track == 0 ? tracks[1] - tracks[0] : tracks[track] - tracks[track - 1];
  }

  /** The node with a wire that is nearest to one, on its own track or a few aside. */
  private int parallel(Grid.Plane plane, int node) {
    if (wires[node] > 0) {
      return node;
    }
    int track = (node - plane.first) / plane.stops.length;
    int low = neighbour(plane, node, track, -1, 2);
    int high = neighbour(plane, node, track, 1, 2);
    int step = low == 0 || (high != 0 && high < -low) ? high : low;
    return step == 0 ? Grid.NONE : node + step * plane.stops.length;
  }

  /** How many tracks to go, with a sign, to the nearest wire on one side; 0 if there is none. */
  private int neighbour(Grid.Plane plane, int node, int track, int way, int reach) {
    int most = Math.min(reach, way < 0 ? track : plane.tracks.length - 1 - track);
    for (int k = 1; k <= most; k++) {
      if (wires[node + way * k * plane.stops.length] > 0) {
        return way * k;
      }
    }
    return 0;
  }

  private static int gap(Grid.Plane plane, int track, int step) {
    return step == 0
        ? FAR
        : Math.abs(plane.tracks[track + step] - plane.tracks[track]) - plane.width;
  }
}
