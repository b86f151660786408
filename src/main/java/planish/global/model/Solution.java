package planish.global.model;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;

/**
 * A route for each net: its {@link Grid links} in rising order. A link stands twice where the input
 * wrote it twice. A route's array is never changed, only replaced, so a copy is cheap.
 */
public final class Solution {
  public static final int[] UNROUTED = {};

  private final int[][] routes;
  private final Int2ObjectOpenHashMap<WireType[]> types;

  public Solution(int nets) {
    this(new int[nets][], new Int2ObjectOpenHashMap<>());
    Arrays.fill(routes, UNROUTED);
  }

  private Solution(int[][] routes, Int2ObjectOpenHashMap<WireType[]> types) {
    this.routes = routes;
    this.types = types;
  }

  public Solution copy() {
    return new Solution(routes.clone(), types.clone());
  }

  public int nets() {
    return routes.length;
  }

  public int[] route(int net) {
    return routes[net];
  }

  /**
   * Gives a net these sorted links, all of the default type. Threads may set different nets at once
   * if those have no wire types.
   */
  public void setRoute(int net, int[] links) {
    routes[net] = links;
    if (hasWireTypes(net)) {
      types.remove(net);
    }
  }

  /** Gives each link of the net's route, in order, a type. */
  public void setWireTypes(int net, WireType[] byLink) {
    types.put(net, byLink);
  }

  public boolean hasWireTypes() {
    return !types.isEmpty();
  }

  public boolean hasWireTypes(int net) {
    return hasWireTypes() && types.containsKey(net);
  }

  /** The type of one link of a net's route. */
  public WireType wireType(int net, int link) {
    return hasWireTypes(net)
        ? types.get(net)[Arrays.binarySearch(routes[net], link)]
        : WireType.DEFAULT;
  }

  public int vias(int net) {
    int vias = 0;
    for (int link : routes[net]) {
      vias += Grid.isVia(link) ? 1 : 0;
    }
    return vias;
  }

  /** How many edges the net crosses. */
  public int wire(int net) {
    return routes[net].length - vias(net);
  }
}
