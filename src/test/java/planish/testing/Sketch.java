package planish.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import planish.global.model.Design;
import planish.global.model.Geometry;
import planish.global.model.Grid;
import planish.global.model.Layer;
import planish.global.model.Netlist;
import planish.global.model.Solution;

/**
 * Draws a small design in a test. Layers alternate from horizontal, a wire uses one capacity unit,
 * and a g-cell is {@link #CELL} a side. Points are (column, row, layer), all from 0.
 */
public final class Sketch {
  public static final int CELL = 100;

  private final Grid grid;
  private final List<Layer> layers = new ArrayList<>();
  private final int[] capacity;
  private final Netlist.Builder nets = new Netlist.Builder();
  private final List<List<Integer>> routes = new ArrayList<>();

  /** Takes the tracks of each layer. */
  public Sketch(int columns, int rows, int... tracks) {
    grid = new Grid(columns, rows, tracks.length);
    for (int l = 0; l < tracks.length; l++) {
      layers.add(
          new Layer("" + (l + 1), l % 2 == 0 ? tracks[l] : 0, l % 2 == 1 ? tracks[l] : 0, 1));
    }
    capacity = Design.defaultCapacity(grid, layers);
  }

  /** Adds a net with pins at the centres of these points, the driver first. */
  public Sketch net(String name, int... points) {
    return wideNet(name, 1, points);
  }

  /** The same for a net whose wires use {@code width} units. */
  public Sketch wideNet(String name, int width, int... points) {
    int[] demand = new int[grid.layers()];
    Arrays.fill(demand, width);
    nets.addNet(name, routes.size(), demand);
    routes.add(new ArrayList<>());
    for (int i = 0; i < points.length; i += 3) {
      pinAt(points[i] * CELL + CELL / 2, points[i + 1] * CELL + CELL / 2, points[i + 2]);
    }
    return this;
  }

  /** Gives the last net a pin at design coordinates. */
  public Sketch pinAt(int x, int y, int layer) {
    nets.addPin(grid.node(x / CELL, y / CELL, layer), x, y);
    return this;
  }

  /** Gives the last net straight segments from each of these points to the next. */
  public Sketch path(int... points) {
    for (int i = 3; i < points.length; i += 3) {
      int a = grid.node(points[i - 3], points[i - 2], points[i - 1]);
      int b = grid.node(points[i], points[i + 1], points[i + 2]);
      int axis =
          points[i - 3] != points[i] ? Grid.X : points[i - 2] != points[i + 1] ? Grid.Y : Grid.UP;
      for (int node = Math.min(a, b); node < Math.max(a, b); node += grid.stride(axis)) {
        routes.get(routes.size() - 1).add(Grid.link(node, axis));
      }
    }
    return this;
  }

  /** Sets the capacity of the edge from a point along its layer's direction. */
  public Sketch capacity(int x, int y, int layer, int tracks) {
    capacity[Grid.edge(grid.node(x, y, layer), layer % 2)] = tracks;
    return this;
  }

  public Design design() {
    Geometry geometry = Geometry.uniform(grid, 0, 0, CELL, CELL);
    return Design.plain(grid, geometry, layers, capacity.clone(), nets.build(grid));
  }

  public Solution solution() {
    Solution solution = new Solution(routes.size());
    IntStream.range(0, routes.size())
        .forEach(
            n -> solution.setRoute(n, routes.get(n).stream().mapToInt(l -> l).sorted().toArray()));
    return solution;
  }
}
