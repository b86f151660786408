package planish.global.trees;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planish.global.model.Grid;
import planish.global.model.Legality;
import planish.global.model.Sides;

/**
 * Finds a tree of little wire plus vias inside one net's guides. One instance serves net after net.
 *
 * <p>This is a Steiner tree in a graph, with a group of vertices for each pin. The tree grows from
 * a root by the shortest path to the nearest pin, again and again (Takahashi and Matsuyama). One
 * Dijkstra search serves all of them: each new path enters it at distance 0. Where the guides leave
 * a choice, several roots are tried.
 */
final class GuideTree {
  private static final int WIRE = 16;

  /** A shade over a wire, since guides draw their wires and only imply their vias. */
  private static final int VIA = 17;

  /** An edge without capacity, or on the first layer, which routers keep for reaching pins. */
  private static final int TRACKLESS = 8 * WIRE;

  /** An edge between two thin guides that only abut, which their router did not mean. */
  private static final int UNDRAWN = 24 * WIRE;

  /** An illegal link: more than any way round that guides are likely to offer. */
  private static final int FAULT = 4096 * WIRE;

  /**
   * A wire outside the layer range is worse still, since the detailed router stops at its guide.
   */
  private static final int OUT_OF_RANGE = 64 * FAULT;

  /** Distances stop growing here, so that none overflows. */
  private static final int FARTHEST = 1 << 30;

  /** The most roots tried for a net. */
  private static final int ROOTS = 12;

  /** Vertices times roots, past which a large net tries fewer. */
  private static final int WORK = 200_000;

  private static final int FAR = Integer.MAX_VALUE;

  private final Grid grid;
  private final int[] capacity;
  private final boolean regions;
  private final Legality legality;
  private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();
  private final IntArrayList links = new IntArrayList();

  // By vertex and side.
  private int[] across = new int[0];
  private int[] cost = new int[0];

  // By vertex.
  private int[] distance = new int[0];
  private int[] parentSide = new int[0];
  private int[] firstTarget = new int[0];

  // A target is a vertex at which a pin may be joined. A pin's are consecutive.
  private final IntArrayList targetVertex = new IntArrayList();
  private final IntArrayList targetPin = new IntArrayList();
  private final IntArrayList nextTarget = new IntArrayList();

  private boolean[] joined = new boolean[0];
  private int net;
  private int missing;
  private long length;
  private int root;

  /** Takes whether the file's guides are regions, which mean the same however they are cut up. */
  GuideTree(Grid grid, int[] capacity, Legality legality, boolean regions) {
    this.legality = legality;
    this.grid = grid;
    this.capacity = capacity;
    this.regions = regions;
  }

  /**
   * The sorted links of the tree. It reaches as many pins as the guides join.
   *
   * @param only the accesses to join; null to take any one of each pin
   */
  int[] find(int ofNet, NetGraph graph, PinChoice pins, int @Nullable [] only) {
    net = ofNet;
    int wanted = only == null ? pins.pins() : only.length;
    int drawn = connect(graph);
    aim(graph, pins, only);
    int targets = targetVertex.size();
    boolean choice = only == null || drawn >= graph.size();
    int roots = Math.min(targets, Math.max(1, Math.min(ROOTS, WORK / graph.size())));
    int[] best = {};
    int fewestMissing = wanted;
    long shortest = 0;
    for (int k = 0; k < roots && (k == 0 || choice || fewestMissing > 0); k++) {
      int start = targetVertex.getInt((int) ((long) k * targets / roots));
      grow(graph, wanted, start);
      if (missing < fewestMissing || (missing == fewestMissing && length < shortest)) {
        best = links.toIntArray();
        root = graph.node(start);
        fewestMissing = missing;
        shortest = length;
      }
    }
    missing = fewestMissing;
    Arrays.sort(best);
    return best;
  }

  /** Whether the last tree reaches every pin. */
  boolean isWhole() {
    return missing == 0;
  }

  /** A node of the last tree. */
  int root() {
    return root;
  }

  /** Fills in the neighbours and their costs, and returns how many links the guides draw. */
  private int connect(NetGraph graph) {
    int size = graph.size();
    if (distance.length < size) {
      across = new int[2 * size * Sides.COUNT];
      cost = new int[2 * size * Sides.COUNT];
      distance = new int[2 * size];
      parentSide = new int[2 * size];
      firstTarget = new int[2 * size];
    }
    Arrays.fill(across, 0, size * Sides.COUNT, -1);
    int drawn = 0;
    for (int vertex = 0; vertex < size; vertex++) {
      int node = graph.node(vertex);
      for (int axis = Grid.X; axis <= Grid.UP; axis++) {
        int other = grid.hasNext(node, axis) ? graph.vertexAt(node + grid.stride(axis)) : -1;
        if (other >= 0) {
          boolean meant = regions || Sides.has(graph.mask(vertex), Sides.forward(axis));
          int out = vertex * Sides.COUNT + Sides.forward(axis);
          int back = other * Sides.COUNT + Sides.backward(axis);
          across[out] = other;
          across[back] = vertex;
          cost[out] = cost[back] = (meant ? price(node, axis) : UNDRAWN) + fault(node, axis);
          drawn += meant ? 1 : 0;
        }
      }
    }
    return drawn;
  }

  private int fault(int node, int axis) {
    if (axis != Grid.UP && !legality.inRange(net, grid.layer(node))) {
      return OUT_OF_RANGE;
    }
    return legality.allows(net, Grid.link(node, axis)) ? 0 : FAULT;
  }

  private int price(int node, int axis) {
    return axis == Grid.UP
        ? VIA
        : capacity[Grid.edge(node, axis)] > 0 && grid.layer(node) > 0 ? WIRE : TRACKLESS;
  }

  private void aim(NetGraph graph, PinChoice pins, int @Nullable [] only) {
    Arrays.fill(firstTarget, 0, graph.size(), -1);
    targetVertex.clear();
    targetPin.clear();
    nextTarget.clear();
    int wanted = only == null ? pins.pins() : only.length;
    for (int pin = 0; pin < wanted; pin++) {
      int end = only == null ? pins.end(pin) : only[pin] + 1;
      for (int access = only == null ? pins.first(pin) : only[pin]; access < end; access++) {
        int vertex = graph.vertexAt(pins.node(access));
        if (vertex >= 0) {
          nextTarget.add(firstTarget[vertex]);
          firstTarget[vertex] = targetVertex.size();
          targetVertex.add(vertex);
          targetPin.add(pin);
        }
      }
    }
    joined = joined.length < wanted ? new boolean[2 * wanted] : joined;
  }

  private void grow(NetGraph graph, int pins, int start) {
    Arrays.fill(distance, 0, graph.size(), FAR);
    Arrays.fill(joined, 0, pins, false);
    queue.clear();
    links.clear();
    missing = pins;
    length = 0;
    take(start);
    while (missing > 0 && !queue.isEmpty()) {
      long entry = queue.dequeueLong();
      int vertex = (int) entry;
      if ((int) (entry >> 32) != distance[vertex]) {
        continue;
      } else if (!isWanted(vertex)) {
        relax(graph.node(vertex), vertex);
        continue;
      }
      while (distance[vertex] > 0) {
        int step = vertex * Sides.COUNT + parentSide[vertex];
        links.add(grid.linkAt(graph.node(vertex), parentSide[vertex]));
        length += cost[step];
        take(vertex);
        vertex = across[step];
      }
    }
  }

  private boolean isWanted(int vertex) {
    for (int target = firstTarget[vertex]; target >= 0; target = nextTarget.getInt(target)) {
      if (!joined[targetPin.getInt(target)]) {
        return true;
      }
    }
    return false;
  }

  /** Makes a vertex part of the tree. */
  private void take(int vertex) {
    distance[vertex] = 0;
    queue.enqueue(vertex);
    for (int target = firstTarget[vertex]; target >= 0; target = nextTarget.getInt(target)) {
      missing -= joined[targetPin.getInt(target)] ? 0 : 1;
      joined[targetPin.getInt(target)] = true;
    }
  }

  private void relax(int node, int vertex) {
    int came = distance[vertex] == 0 ? 0 : 1 << parentSide[vertex];
    for (int side = 0; side < Sides.COUNT; side++) {
      int step = vertex * Sides.COUNT + side;
      int other = across[step];
      if (other < 0) {
        continue;
      }
      boolean walled = (legality.faults(net, node, came | 1 << side) & Legality.THROUGH) != 0;
      int through = Math.min(FARTHEST, distance[vertex] + cost[step] + (walled ? FAULT : 0));
      if (through < distance[other]) {
        distance[other] = through;
        parentSide[other] = Sides.opposite(side);
        queue.enqueue((long) distance[other] << 32 | other);
      }
    }
  }
}
