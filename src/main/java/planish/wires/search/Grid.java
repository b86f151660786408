package planish.wires.search;

import java.util.Arrays;
import java.util.function.IntConsumer;
import planish.chip.Axis;
import planish.chip.Metal;
import planish.chip.Shape;
import planish.chip.Via;
import planish.wires.metal.Sorted;
import planish.wires.model.RoutedChip;
import planish.wires.work.Lattice;

/** The points of the lattice in and near a window, numbered layer by layer and track by track. */
final class Grid {
  static final int NONE = -1;

  /** How far past the window it goes, in pitches: wires there are neighbours still. */
  private static final int MARGIN_PITCHES = 7;

  /** The points of one layer. One that takes no wires has none. */
  static final class Plane {
    final int layer;
    final int axis;
    final int width;
    final int first;

    /** The coordinates across the layer's direction, and along it. */
    final int[] tracks;

    final int[] stops;
    final boolean jogs;

    /** The via up from it, or {@link Via#NONE}. */
    final Via via;

    /**
     * By other layer: the part of a node's number there that goes with each track here, and with
     * each stop.
     */
    final int[][] byTrack;

    final int[][] byStop;

    /** The same for the layers below and above, where a via can stand; else far below 0. */
    final int[][] viaByTrack = new int[2][];

    final int[][] viaByStop = new int[2][];

    private Plane(Lattice lattice, int layer, Shape box, int first) {
      Metal metal = lattice.chip.metal(layer);
      this.layer = layer;
      this.first = first;
      axis = metal.axis();
      width = metal.width();
      int[] across =
          Sorted.between(lattice.lines(layer, 1 - axis), box.low(1 - axis), box.high(1 - axis));
      int[] along = Sorted.between(lattice.lines(layer, axis), box.low(axis), box.high(axis));
      tracks = along.length == 0 ? along : across;
      stops = across.length == 0 ? across : along;
      jogs = lattice.allowsJogs(layer);
      via = lattice.vias(layer).isEmpty() ? Via.NONE : lattice.vias(layer).get(0);
      byTrack = new int[lattice.chip.layers()][];
      byStop = new int[lattice.chip.layers()][];
    }

    boolean isEmpty() {
      return tracks.length == 0;
    }

    int node(int track, int stop) {
      return first + track * stops.length + stop;
    }

    /** The node of another layer that is nearest to a point here. */
    int nearestOn(int other, int track, int stop) {
      return byTrack[other][track] + byStop[other][stop];
    }

    /** The track or the stop on which a wire along an axis runs through a node. */
    int lineOf(int node, int along) {
      return along == axis ? (node - first) / stops.length : (node - first) % stops.length;
    }

    int[] lines(int along) {
      return along == axis ? stops : tracks;
    }

    /** What one step along an axis adds to a node's number. */
    int stride(int along) {
      return along == axis ? 1 : stops.length;
    }
  }

  /** Any sum with this is below 0. */
  private static final int NOWHERE = Integer.MIN_VALUE / 2;

  final Plane[] planes;
  final int size;

  Grid(Lattice lattice, Shape window) {
    RoutedChip chip = lattice.chip;
    Shape box =
        window.grown((long) MARGIN_PITCHES * chip.pitch, (long) MARGIN_PITCHES * chip.pitch);
    planes = new Plane[chip.layers()];
    int nodes = 0;
    for (int layer = 0; layer < planes.length; layer++) {
      planes[layer] = new Plane(lattice, layer, box, nodes);
      nodes += planes[layer].tracks.length * planes[layer].stops.length;
    }
    size = nodes;
    for (Plane plane : planes) {
      for (Plane other : planes) {
        plane.byTrack[other.layer] = offsets(plane.tracks, other, 1 - plane.axis, false);
        plane.byStop[other.layer] = offsets(plane.stops, other, plane.axis, false);
      }
      for (int side = 0; side < 2; side++) {
        Plane other = planes[Math.max(0, Math.min(planes.length - 1, plane.layer + 2 * side - 1))];
        boolean joined = other != plane && !(side == 0 ? other : plane).via.shapes().isEmpty();
        plane.viaByTrack[side] =
            joined ? offsets(plane.tracks, other, 1 - plane.axis, true) : nowhere(plane.tracks);
        plane.viaByStop[side] =
            joined ? offsets(plane.stops, other, plane.axis, true) : nowhere(plane.stops);
      }
    }
  }

  private static int[] nowhere(int[] coordinates) {
    int[] offsets = new int[coordinates.length];
    Arrays.fill(offsets, NOWHERE);
    return offsets;
  }

  private static int[] offsets(int[] coordinates, Plane other, int axis, boolean exact) {
    int[] offsets = nowhere(coordinates);
    int[] lines = other.lines(axis);
    for (int i = 0; i < offsets.length && lines.length > 0; i++) {
      int nearest = Sorted.nearest(lines, coordinates[i]);
      if (!exact || lines[nearest] == coordinates[i]) {
        offsets[i] = nearest * other.stride(axis) + (axis == other.axis ? 0 : other.first);
      }
    }
    return offsets;
  }

  Plane planeOf(int node) {
    int layer = planes.length - 1;
    while (planes[layer].first > node) {
      layer--;
    }
    return planes[layer];
  }

  /** The node at a point, or {@link #NONE}. */
  int node(int layer, int x, int y) {
    Plane plane = planes[layer];
    int track = Arrays.binarySearch(plane.tracks, plane.axis == Axis.X ? y : x);
    int stop = Arrays.binarySearch(plane.stops, plane.axis == Axis.X ? x : y);
    return track < 0 || stop < 0 ? NONE : plane.node(track, stop);
  }

  Shape point(int node) {
    Plane plane = planeOf(node);
    int along = plane.stops[(node - plane.first) % plane.stops.length];
    int across = plane.tracks[(node - plane.first) / plane.stops.length];
    return Shape.along(plane.layer, plane.axis, along, along, across, across);
  }

  /** Lists the nodes of a layer in a box. */
  void nodesIn(int layer, Shape box, IntConsumer sink) {
    Plane plane = planes[layer];
    int from = Sorted.ceiling(plane.stops, box.low(plane.axis));
    for (int t = Sorted.ceiling(plane.tracks, box.low(1 - plane.axis));
        t < plane.tracks.length && plane.tracks[t] <= box.high(1 - plane.axis);
        t++) {
      for (int s = from; s < plane.stops.length && plane.stops[s] <= box.high(plane.axis); s++) {
        sink.accept(plane.node(t, s));
      }
    }
  }
}
