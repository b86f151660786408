package planish.global.bounds;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.Netlist;
import planish.global.model.Sides;

/**
 * Bounds from below the cost of any tree that joins a net's pins, by dual ascent. (Wong, a dual
 * ascent approach for Steiner tree problems on a directed graph.)
 *
 * <p>Think of the tree as directed away from the first pin. It must enter every set of nodes that
 * has another pin but not the first. Each such set is given a value, which is paid by all arcs that
 * enter it, and no arc pays more than it costs. So the values add up to no more than any tree
 * costs. The sets grow around the pins in turn, and one that reaches another growing pin leaves the
 * rest to it. For two pins this is the shortest path.
 *
 * <p>Costs are whole numbers, so nothing is lost to rounding. One instance serves one thread.
 */
final class SteinerBound {
  /** The cost of a via, and of a wire without its price. */
  static final int UNIT = 64;

  /** How much further the sets grow in each round than in the last. */
  private static final double GROWTH = 1.5;

  private final Design design;
  private final Grid grid;
  private final int[] prices;
  private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();

  /** By node and side, what the arc that arrives there has paid. */
  private final int[] paid;

  private final IntArrayList payers = new IntArrayList();

  /** By node, from the pin whose set is growing; {@link Integer#MAX_VALUE} if not reached. */
  private final int[] distance;

  private final IntArrayList reached = new IntArrayList();

  /** The first pin's node, and those whose sets still grow. */
  private final BitSet ends = new BitSet();

  private int net;

  /** Takes the price of a track on each edge, in the units of {@link #UNIT}. */
  SteinerBound(Design design, int[] prices) {
    this.design = design;
    this.prices = prices;
    grid = design.grid();
    paid = new int[grid.nodes() * Sides.COUNT];
    distance = new int[grid.nodes()];
    Arrays.fill(distance, Integer.MAX_VALUE);
  }

  long of(int net) {
    this.net = net;
    Netlist nets = design.nets();
    int[] pins =
        IntStream.range(nets.firstPin(net), nets.endPin(net))
            .map(nets::pinNode)
            .distinct()
            .toArray();
    Arrays.stream(pins).forEach(ends::set);
    long bound = 0;
    int growing = pins.length - 1;
    for (double step = UNIT; growing > 0; step *= GROWTH) {
      for (int i = 1; i < pins.length; i++) {
        if (ends.get(pins[i])) {
          int grown =
              grow(
                  pins[i],
                  growing == 1 ? Integer.MAX_VALUE : (int) step,
                  pins.length == 2 ? pins[0] : -1);
          bound += grown;
          growing -= ends.get(pins[i]) ? 0 : 1;
          settle(growing > 0 ? grown : 0);
        }
      }
    }
    ends.clear(pins[0]);
    payers.forEach(arc -> paid[arc] = 0);
    payers.clear();
    return bound;
  }

  /**
   * Grows a pin's set by at most so much, and returns by how much it grew.
   *
   * @param goal the node to aim the search at, which is sound only while no arc has paid; or −1
   */
  private int grow(int pin, int most, int goal) {
    queue.clear();
    reach(pin, 0, goal);
    while (!queue.isEmpty()) {
      long entry = queue.dequeueLong();
      int node = (int) entry;
      int far = (int) (entry >> Integer.SIZE);
      if (far > most) {
        return most;
      } else if (node != pin && ends.get(node)) {
        ends.clear(pin);
        return far;
      }
      for (int side = 0; side < Sides.COUNT && far == distance[node] + toGo(node, goal); side++) {
        int left = left(node, side);
        if (left >= 0) {
          reach(grid.neighbour(node, side), distance[node] + left, goal);
        }
      }
    }
    // The pin is walled in, so there is no solution without overflow, and any bound is true.
    ends.clear(pin);
    return 0;
  }

  private void reach(int node, int far, int goal) {
    if (far < distance[node]) {
      if (distance[node] == Integer.MAX_VALUE) {
        reached.add(node);
      }
      distance[node] = far;
      queue.enqueue((long) (far + toGo(node, goal)) << Integer.SIZE | node);
    }
  }

  private int toGo(int node, int goal) {
    return goal < 0
        ? 0
        : UNIT
            * (Math.abs(grid.x(node) - grid.x(goal))
                + Math.abs(grid.y(node) - grid.y(goal))
                + Math.abs(grid.layer(node) - grid.layer(goal)));
  }

  /**
   * Has the arcs pay for the sets of the last search, out to a distance, and forgets that search.
   */
  private void settle(int grown) {
    for (int i = 0; i < reached.size(); i++) {
      int node = reached.getInt(i);
      for (int side = 0; side < Sides.COUNT && distance[node] < grown; side++) {
        int share =
            left(node, side) > 0
                ? Math.min(grown, distance[grid.neighbour(node, side)]) - distance[node]
                : 0;
        int arc = node * Sides.COUNT + side;
        if (share > 0 && paid[arc] == 0) {
          payers.add(arc);
        }
        paid[arc] += Math.max(0, share);
      }
    }
    reached.forEach(node -> distance[node] = Integer.MAX_VALUE);
    reached.clear();
  }

  /**
   * What the arc that arrives on a node's side can still pay; −1 if the net cannot come that way.
   */
  private int left(int node, int side) {
    int axis = Sides.axis(side);
    if (Sides.isForward(side) ? !grid.hasNext(node, axis) : grid.coordinate(node, axis) == 0) {
      return -1;
    }
    int left = UNIT - paid[node * Sides.COUNT + side];
    if (axis == Grid.UP) {
      return left;
    }
    int edge = Grid.edgeOf(grid.linkAt(node, side));
    int layer = grid.layer(node);
    int demand = design.nets().demand(net, layer);
    return demand > design.capacity()[edge]
        ? -1
        : left + prices[edge] * (demand / design.layer(layer).pitch());
  }
}
