package planish.global.survey;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import planish.chip.Layout;
import planish.chip.Metal;
import planish.chip.Shape;
import planish.global.model.BlockedStretches;
import planish.global.model.Grid;
import planish.global.model.Legality;
import planish.global.model.Panel;
import planish.global.model.Sides;
import planish.global.model.Terrain;
import planish.global.model.TrackLayout;

/**
 * Looks at the metal in every g-cell, for the tracks that are really free and for the places where
 * no wire or via fits.
 *
 * <p>A <i>wall</i> is a stretch of a panel along which every track is blocked. No wire crosses a
 * boundary that a wall touches, or passes through a g-cell that has one. A via needs one of the
 * {@link ViaSpots}. A net's own metal is no hindrance to it.
 */
public final class Survey {
  private final Obstacles obstacles;
  private final Layout layout;
  private final GCells cells;
  private final Grid grid;
  private final byte[] closed;
  private final int lowest;

  /** The nodes in which some track is unblocked somewhere. */
  private final BitSet hasGap = new BitSet();

  private final float[] clearTracks;

  /** By net and node, the faults that the net is spared. */
  private final Long2IntOpenHashMap excused = new Long2IntOpenHashMap();

  /** Surveys the layers from {@code lowest} up. The ones below hold pins and their vias alone. */
  public Survey(Obstacles obstacles, int lowest) {
    this.obstacles = obstacles;
    layout = obstacles.layout();
    cells = obstacles.cells();
    grid = cells.grid();
    closed = new byte[grid.nodes()];
    this.lowest = lowest;
    clearTracks = new float[grid.nodes()];
    BlockedStretches blocked =
        new BlockedStretches(
            obstacles.tracks(
                (layer, sink) -> obstacles.keepOuts(layer, net -> TrackLayout.NO_NET, sink)));
    for (int layer = 0; layer < grid.layers(); layer++) {
      int axis = layout.metal(layer).axis();
      for (int node = layer; node < grid.nodes(); node += grid.layers()) {
        close(node, 1 << Sides.forward(1 - axis));
      }
      for (int index = 0; layer >= lowest && index < grid.size(1 - axis); index++) {
        Panel panel = new Panel(layer, axis, index);
        survey(panel, blocked.of(panel));
      }
      if (layer >= lowest && layer + 1 < grid.layers()) {
        new ViaSpots(obstacles, layer).forEachWithout(node -> close(node, Sides.VIA_UP));
      }
    }
    excuseOwnMetal();
  }

  public Terrain terrain() {
    List<Terrain.Level> levels = IntStream.range(0, grid.layers()).mapToObj(this::level).toList();
    return new Terrain(
        clearTracks,
        levels,
        Math.max(1, lowest),
        (cells.alongX().step() + (double) cells.alongY().step()) / 2);
  }

  private Terrain.Level level(int layer) {
    Metal metal = layout.metal(layer);
    double pitch = layout.pitch(layer);
    Terrain.Pad[] pads = {Terrain.Pad.NONE, Terrain.Pad.NONE};

    for (int lower = Math.max(0, layer - 1); lower <= layer && lower + 1 < grid.layers(); lower++) {
      Shape pad = layout.library.pad(lower, layer);
      double across = Math.max(1, (double) (pad.size(1 - metal.axis()) + metal.spacing()) / pitch);
      double track =
          across
              * (double) (pad.size(metal.axis()) + metal.spacing())
              / cells.along(metal.axis()).step();
      Shape near = pad.grown(obstacles.margin(layer), obstacles.margin(layer));
      pads[layer - lower] =
          new Terrain.Pad(
              (float) track,
              (int) (near.size(metal.axis()) / 2),
              (int) (near.size(1 - metal.axis()) / 2));
    }
    double tracks = cells.along(1 - metal.axis()).step() / pitch;
    return new Terrain.Level(metal.axis(), (float) tracks, pads[0], pads[1], metal.oneWay());
  }

  /** Takes the top layer of the signals' range. */
  public Legality legality(Legality.Ranges ranges, int top) {
    BitSet deadEnds = DeadEnds.of(obstacles.layout(), cells, top);
    return new Legality(
        grid, closed, deadEnds, excused, ranges, new FaultCauses(obstacles, ranges)::of);
  }

  private void close(int node, int faults) {
    closed[node] = (byte) (closed[node] | faults);
  }

  private void survey(Panel panel, BlockedStretches blocked) {
    GCells.Division along = cells.along(panel.axis());
    long[] shut = new long[along.count()];
    long[] events = new long[2 * blocked.size()];
    for (int s = 0; s < blocked.size(); s++) {
      long from = (long) blocked.from(s);
      long to = (long) blocked.to(s);
      events[2 * s] = from << 1 | 1;
      events[2 * s + 1] = to << 1;
      for (int k = along.index(from); k <= along.index(to); k++) {
        shut[k] += Math.min(to, along.line(k + 1)) - Math.max(from, along.line(k));
      }
    }
    for (int k = 0; k < shut.length; k++) {
      hasGap.set(
          panel.node(grid, k),
          shut[k] < blocked.tracks() * ((long) along.line(k + 1) - along.line(k)));
    }
    countClear(panel, blocked);
    Arrays.sort(events);
    for (int i = 0, depth = 0; i < events.length; i++) {
      if (depth == blocked.tracks()) {
        wall(panel, events[i - 1] >> 1, events[i] >> 1);
      }
      depth += (events[i] & 1) == 1 ? 1 : -1;
    }
  }

  private void countClear(Panel panel, BlockedStretches blocked) {
    GCells.Division along = cells.along(panel.axis());
    int[] touched = new int[along.count()];
    for (int track = 0; track < blocked.tracks(); track++) {
      int next = 0;
      for (int s = blocked.first(track); s < blocked.end(track); s++) {
        next = Math.max(next, along.index((long) blocked.from(s)));
        for (; next <= along.index((long) blocked.to(s) - 1); next++) {
          touched[next]++;
        }
      }
    }
    for (int k = 0; k < touched.length; k++) {
      clearTracks[panel.node(grid, k)] = (float) (blocked.tracks() - touched[k]);
    }
  }

  private void wall(Panel panel, long from, long to) {
    GCells.Division along = cells.along(panel.axis());
    int last = along.index(to - 1);
    for (int k = along.index(from); k <= last; k++) {
      close(
          panel.node(grid, k),
          Legality.THROUGH | (k < last ? 1 << Sides.forward(panel.axis()) : 0));
    }
  }

  private void excuseOwnMetal() {
    LongOpenHashSet owned = new LongOpenHashSet();
    for (int layer = lowest; layer < grid.layers(); layer++) {
      long margin = obstacles.margin(layer);
      obstacles.on(
          layer,
          (shape, kind, net) -> {
            if (net != TrackLayout.NO_NET) {
              excuseWires(shape.grown(margin, margin), net);
              cells.forEachNode(shape, node -> owned.add(Legality.key(net, node)));
            }
          });
    }
    // A via lands on the net's own metal, and then needs a place on its other layer only.
    owned.forEach(
        key -> {
          int node = (int) key;
          int net = (int) (key >> Integer.SIZE);
          if (grid.hasNext(node, Grid.UP) && (hasGap.get(node + 1) || owned.contains(key + 1))) {
            excuse(net, node, Sides.VIA_UP);
          }
          if (grid.layer(node) > 0 && hasGap.get(node - 1)) {
            excuse(net, node - 1, Sides.VIA_UP);
          }
        });
  }

  private void excuseWires(Shape near, int net) {
    int axis = layout.metal(near.layer()).axis();
    int last = cells.last(near, axis);
    cells.forEachNode(
        near,
        node ->
            excuse(
                net,
                node,
                Legality.THROUGH
                    | (grid.coordinate(node, axis) < last ? 1 << Sides.forward(axis) : 0)));
  }

  private void excuse(int net, int node, int faults) {
    if ((closed[node] & faults) != 0) {
      long key = Legality.key(net, node);
      excused.put(key, excused.get(key) | faults);
    }
  }
}
