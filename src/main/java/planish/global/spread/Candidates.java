package planish.global.spread;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import planish.global.model.Grid;
import planish.global.model.Runs;
import planish.global.model.Sides;

/**
 * Three ways to a new route for a piece, under weights on the inner links. An infinite weight bars
 * a link. Each returns a sorted tree without stubs, or no links where it finds none.
 */
final class Candidates {
  private final Grid grid;
  private final Grid plane;

  Candidates(Grid grid) {
    this.grid = grid;
    plane = new Grid(grid.columns(), grid.rows(), 1);
  }

  /** The paper's first: shortest paths in 2D, each edge as light as its lightest layer. */
  int[] overLightestLayers(int[] terminals, IntToDoubleFunction weight) {
    int[] cells = Arrays.stream(terminals).map(grid::cell).toArray();
    IntArrayList wires = new IntArrayList();
    for (int flat : join(plane, cells, link -> weight.applyAsDouble(lightest(link, weight)))) {
      wires.add(lightest(flat, weight));
    }
    return withVias(terminals, wires);
  }

  private int lightest(int flatLink, IntToDoubleFunction weight) {
    int best = Grid.link(grid.nodeOfCell(Grid.start(flatLink), 0), Grid.axis(flatLink));
    for (int layer = 1; layer < grid.layers(); layer++) {
      int link = Grid.link(grid.nodeOfCell(Grid.start(flatLink), layer), Grid.axis(flatLink));
      best = weight.applyAsDouble(link) < weight.applyAsDouble(best) ? link : best;
    }
    return best;
  }

  /** The paper's second: a route with each straight segment moved to its lightest layer. */
  int[] withSegmentsMoved(int[] terminals, int[] route, IntToDoubleFunction weight) {
    IntArrayList wires = new IntArrayList();
    Runs.of(
        grid,
        route,
        (node, axis, length) -> {
          if (axis != Grid.UP) {
            int best = node;
            for (int layer = 0; layer < grid.layers(); layer++) {
              int start = grid.nodeOfCell(grid.cell(node), layer);
              best =
                  sum(start, axis, length, weight) < sum(best, axis, length, weight) ? start : best;
            }
            for (int i = 0; i < length; i++) {
              wires.add(Grid.link(best + i * grid.stride(axis), axis));
            }
          }
        });
    return withVias(terminals, wires);
  }

  private double sum(int node, int axis, int length, IntToDoubleFunction weight) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += weight.applyAsDouble(Grid.link(node + i * grid.stride(axis), axis));
    }
    return sum;
  }

  /** Shortest paths in 3D, which unlike the other two count the vias. */
  int[] inSpace(int[] terminals, IntToDoubleFunction weight) {
    return join(grid, terminals, weight);
  }

  /** Joins wires and terminals by the vias that they need. */
  private int[] withVias(int[] terminals, IntArrayList wires) {
    IntOpenHashSet allowed = new IntOpenHashSet(wires);
    return join(
        grid,
        terminals,
        link -> Grid.isVia(link) || allowed.contains(link) ? 1 : Double.POSITIVE_INFINITY);
  }

  /** Grows a tree from the first terminal, always by the shortest path to another. */
  private static int[] join(Grid space, int[] terminals, IntToDoubleFunction weight) {
    float[] distance = new float[space.nodes()];
    Arrays.fill(distance, Float.POSITIVE_INFINITY);
    byte[] towardsTree = new byte[space.nodes()];
    IntOpenHashSet waiting = new IntOpenHashSet(terminals);
    IntArrayList links = new IntArrayList();
    LongHeapPriorityQueue queue = new LongHeapPriorityQueue();
    distance[terminals[0]] = 0;
    queue.enqueue(terminals[0]);
    while (!waiting.isEmpty()) {
      if (queue.isEmpty()) {
        return new int[0];
      }
      long top = queue.dequeueLong();
      int node = (int) top;
      if (Float.intBitsToFloat((int) (top >> 32)) > distance[node]) {
        continue;
      }
      if (waiting.remove(node) && distance[node] > 0) {
        for (int at = node; distance[at] > 0; at = space.neighbour(at, towardsTree[at])) {
          links.add(space.linkAt(at, towardsTree[at]));
          distance[at] = 0;
          queue.enqueue(at);
        }
        continue;
      }
      for (int side = 0; side < Sides.COUNT; side++) {
        int along = space.coordinate(node, Sides.axis(side)) + (Sides.isForward(side) ? 1 : -1);
        if (along >= 0 && along < space.size(Sides.axis(side))) {
          int next = space.neighbour(node, side);
          // Distance 0 marks the tree, so no link may be free.
          float further =
              distance[node]
                  + (float) Math.max(1e-4, weight.applyAsDouble(space.linkAt(node, side)));
          if (further < distance[next]) {
            distance[next] = further;
            towardsTree[next] = (byte) Sides.opposite(side);
            queue.enqueue((long) Float.floatToIntBits(further) << 32 | next);
          }
        }
      }
    }
    return links.intStream().sorted().toArray();
  }
}
