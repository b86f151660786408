package planish.global.model;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/**
 * Where the chip's geometry has no place for a wire or a via. That is a rule, not a price: no stage
 * adds a <i>fault</i>, which is a wire or via in such a place.
 *
 * <p>Faults are bits at a node: the forward {@link Sides} for its links, and {@link #THROUGH}. Nets
 * go by their {@link Netlist#fileId}.
 */
public final class Legality {
  /** A wire that passes right through a g-cell, inside which metal shuts every track. */
  public static final int THROUGH = 1 << Sides.COUNT;

  /** The faults of wires that start at a node. */
  private static final int FORWARD_WIRES = 1 << Sides.forward(Grid.X) | 1 << Sides.forward(Grid.Y);

  /** For a format that has no geometry. */
  public static final Legality UNKNOWN =
      new Legality(
          new Grid(1, 1, 1),
          new byte[0],
          new BitSet(),
          new Long2IntOpenHashMap(),
          (net, layer) -> true,
          faults -> List.of());

  /** Why a place is illegal. */
  public enum Cause {
    OBSTRUCTION("under an obstruction"),
    PINS("through other nets' pins"),
    GAP("in a gap too narrow for a track"),
    RANGE("outside the layer range"),
    DIRECTION("against a layer's direction");

    private final String label;

    Cause(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }
  }

  /** One fault, as its bit at a node. */
  public record Fault(int net, int node, int bit) {}

  /** The layers that each net's wires may use. */
  public interface Ranges {
    boolean allows(int net, int layer);
  }

  private final Grid grid;
  private final byte[] closed;
  private final BitSet deadEnds;
  private final Long2IntOpenHashMap excused;
  private final Ranges ranges;
  private final Function<List<Fault>, List<Cause>> causes;

  /**
   * Takes what a survey found.
   *
   * @param closed by node, the faults that any net would have there
   * @param deadEnds see {@link #isDeadEnd}
   * @param excused by {@link #key}, those that a net is spared, since the metal is its own
   */
  public Legality(
      Grid grid,
      byte[] closed,
      BitSet deadEnds,
      Long2IntOpenHashMap excused,
      Ranges ranges,
      Function<List<Fault>, List<Cause>> causes) {
    this.grid = grid;
    this.closed = closed;
    this.deadEnds = deadEnds;
    this.excused = excused;
    this.ranges = ranges;
    this.causes = causes;
  }

  public static long key(int net, int node) {
    return (long) net << Integer.SIZE | node;
  }

  /** Whether there is any geometry to go by. */
  public boolean isKnown() {
    return closed.length > 0;
  }

  /**
   * Whether a node has a track that no wire can leave. A wire there is no fault, but gets no
   * company.
   */
  public boolean isDeadEnd(int node) {
    return deadEnds.get(node);
  }

  /** Whether a net's wires may lie on a layer. */
  public boolean inRange(int net, int layer) {
    return ranges.allows(net, layer);
  }

  /** The faults of a net that has links on these {@link Sides} of a node. */
  public int faults(int net, int node, int mask) {
    if (!isKnown()) {
      return 0;
    }
    int found = closed[node] & withThrough(mask);
    if (found != 0) {
      found &= ~excused.get(key(net, node));
    }
    return (mask & FORWARD_WIRES) == 0 || inRange(net, grid.layer(node))
        ? found
        : found | (mask & FORWARD_WIRES);
  }

  /** Whether no metal is in the way at a node. Only where {@link #isKnown}. */
  public boolean isClear(int node) {
    return closed[node] == 0;
  }

  /** Whether a link is legal for a net. */
  public boolean allows(int net, int link) {
    return faults(net, Grid.start(link), 1 << Sides.forward(Grid.axis(link))) == 0;
  }

  /** Whether a wire can go this many layers up or down, whatever else its net has at its ends. */
  public boolean allowsShift(int net, int wire, int layers) {
    if (!isKnown()) {
      return true;
    }
    int axis = Grid.axis(wire);
    int start = Grid.start(wire);
    boolean open = allows(net, Grid.link(start + layers, axis));
    for (int end : new int[] {start, start + grid.stride(axis)}) {
      open &= (faults(net, end + layers, Sides.along(axis)) & THROUGH) == 0;
      for (int node = Math.min(end, end + layers); node < Math.max(end, end + layers); node++) {
        open &= allows(net, Grid.link(node, Grid.UP));
      }
    }
    return open;
  }

  /** The faults of a route, whose links are sorted. */
  public List<Fault> faults(int net, int[] route) {
    List<Fault> found = new ArrayList<>(0);
    for (int i = 0; isKnown() && i < route.length; i++) {
      int node = Grid.start(route[i]);
      int axis = Grid.axis(route[i]);
      int mask = 1 << Sides.forward(axis);
      if (axis != Grid.UP
          && (closed[node] & THROUGH) != 0
          && Arrays.binarySearch(route, Grid.link(node - grid.stride(axis), axis)) >= 0) {
        mask = Sides.along(axis);
      }
      for (int bits = faults(net, node, mask); bits != 0; bits &= bits - 1) {
        found.add(new Fault(net, node, Integer.lowestOneBit(bits)));
      }
    }
    return found;
  }

  /** The cause of each of these faults. It looks through all metal, so ask for many at once. */
  public List<Cause> causes(List<Fault> faults) {
    return causes.apply(faults);
  }

  private static int withThrough(int mask) {
    boolean passes = (~mask & Sides.along(Grid.X)) == 0 || (~mask & Sides.along(Grid.Y)) == 0;
    return passes ? mask | THROUGH : mask;
  }
}
