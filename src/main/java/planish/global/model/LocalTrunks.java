package planish.global.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the trunk of a local net: the one iroute that stands for its wiring.
 *
 * <p>Of the two Steiner trees with a single trunk through the median pin, the shorter gives the
 * direction. (Wong, Liu and Wang, negotiation-based track assignment considering local nets.)
 */
public final class LocalTrunks {
  /** A trunk along {@code axis} that spans the net's pins, in design coordinates. */
  public record Trunk(int net, int layer, int axis, int panel, int from, int to) {}

  /** Nearly all local nets have no more pins than this, and sort fastest by insertion. */
  private static final int FEW_PINS = 32;

  private final Design design;
  private final int[] layerByAxis = new int[2];

  public LocalTrunks(Design design) {
    this.design = design;
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      int layer = 0;
      while (layer + 1 < design.grid().layers() && design.layer(layer).tracks(axis) == 0) {
        layer++;
      }
      layerByAxis[axis] = layer;
    }
  }

  /** The lowest layer with tracks along an axis, or the top layer if none has. */
  public int layer(int axis) {
    return layerByAxis[axis];
  }

  /** The net's trunk, or null if the net is global or its pins coincide. */
  public @Nullable Trunk of(int net) {
    if (!design.nets().isLocal(net)) {
      return null;
    }
    int[] xs = sorted(net, Grid.X);
    int[] ys = sorted(net, Grid.Y);
    long horizontal = span(xs) + ribs(ys);
    long vertical = span(ys) + ribs(xs);
    if (horizontal == 0) {
      return null;
    }
    // Two pins always tie; the longer way leaves the least to join.
    boolean alongX = horizontal != vertical ? horizontal < vertical : span(xs) >= span(ys);
    return along(net, alongX ? Grid.X : Grid.Y);
  }

  /** The trunk that a local net has if it must run along this axis. */
  public Trunk along(int net, int axis) {
    int[] at = sorted(net, axis);
    int node = design.nets().pinNode(design.nets().firstPin(net));
    int panel = design.grid().coordinate(node, 1 - axis);
    return new Trunk(net, layer(axis), axis, panel, at[0], at[at.length - 1]);
  }

  private int[] sorted(int net, int axis) {
    Netlist nets = design.nets();
    int[] at = new int[nets.pinCount(net)];
    if (at.length > FEW_PINS) {
      Arrays.setAll(at, i -> nets.pinAt(nets.firstPin(net) + i, axis));
      Arrays.sort(at);
      return at;
    }
    for (int i = 0; i < at.length; i++) {
      int coordinate = nets.pinAt(nets.firstPin(net) + i, axis);
      int place = i;
      for (; place > 0 && at[place - 1] > coordinate; place--) {
        at[place] = at[place - 1];
      }
      at[place] = coordinate;
    }
    return at;
  }

  private static long span(int[] sorted) {
    return (long) sorted[sorted.length - 1] - sorted[0];
  }

  private static long ribs(int[] sorted) {
    long median = sorted[sorted.length / 2];
    long length = 0;
    for (int at : sorted) {
      length += Math.abs(at - median);
    }
    return length;
  }
}
