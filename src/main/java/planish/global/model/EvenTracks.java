package planish.global.model;

import java.util.List;

/**
 * The tracks of a design that gives only capacities: evenly spread over each panel, with the
 * highest-numbered ones blocked between two g-cell centres where that edge has lost capacity. The
 * outermost half g-cells follow the nearest edge.
 */
public record EvenTracks(Grid grid, Geometry geometry, List<Layer> layers, int[] capacity)
    implements TrackLayout {
  @Override
  public int count(int layer, int axis, int panel) {
    return Math.max(1, layers.get(layer).tracks(axis));
  }

  @Override
  public double position(int layer, int axis, int panel, int track) {
    double low = geometry.low(1 - axis, panel);
    return low + (track + 0.5) / count(layer, axis, panel) * (geometry.high(1 - axis, panel) - low);
  }

  @Override
  public void blockages(int layer, int axis, int panel, Blockages sink) {
    int tracks = count(layer, axis, panel);
    int cells = grid.size(axis);
    int edges = Math.max(1, cells - 1);
    int first = axis == Grid.X ? grid.node(0, panel, layer) : grid.node(panel, 0, layer);
    double[] blockedSince = new double[tracks];
    int open = tracks;
    for (int k = 0; k <= edges; k++) {
      int next = tracks;
      double at = geometry.high(axis, cells - 1);
      if (k < edges) {
        int free = capacity[Grid.edge(first + k * grid.stride(axis), axis)];
        next = Math.min(tracks, free / layers.get(layer).pitch());
        at = k == 0 ? geometry.low(axis, 0) : geometry.centre(axis, k);
      }
      for (; open > next; open--) {
        blockedSince[open - 1] = at;
      }
      for (; open < next; open++) {
        sink.add(open, blockedSince[open], at, NO_NET);
      }
    }
  }
}
