package planish.format.lefdef;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import planish.format.Limits;
import planish.model.Grid;

/** The entries of a route file as boxes of nodes: columns, rows and layers, both ends included. */
record NetBoxes(RouteFile file, GCells cells) {
  int count(int net) {
    return file.count(net);
  }

  int first(int net, int box, int axis) {
    int low = file.low(net, box, axis);
    return axis == Grid.UP ? low : cells.along(axis).index(low);
  }

  int last(int net, int box, int axis) {
    int high = file.high(net, box, axis);
    if (axis == Grid.UP) {
      return high;
    }
    // A guide ends where the next g-cell starts.
    boolean open = !file.hasSegments() && high > file.low(net, box, axis);
    return cells.along(axis).index(open ? high - 1 : high);
  }

  /** How many steps a box takes along an axis. */
  int length(int net, int box, int axis) {
    return last(net, box, axis) - first(net, box, axis);
  }

  int firstNode(int net, int box) {
    return cells
        .grid()
        .node(first(net, box, Grid.X), first(net, box, Grid.Y), first(net, box, Grid.UP));
  }

  /** The layers on which some box is longer than a g-cell. */
  BitSet spannedLayers(int nets) {
    BitSet layers = new BitSet();
    for (int net = 0; net < nets; net++) {
      for (int box = 0; box < count(net); box++) {
        int layer = first(net, box, Grid.UP);
        if (!layers.get(layer) && length(net, box, Grid.X) + length(net, box, Grid.Y) > 0) {
          layers.set(layer);
        }
      }
    }
    return layers;
  }

  /** Whether some box is wider than a g-cell both ways, which none of OpenROAD's is. */
  boolean hasRegions(int nets) {
    for (int net = 0; net < nets; net++) {
      for (int box = 0; box < count(net); box++) {
        if (length(net, box, Grid.X) > 0 && length(net, box, Grid.Y) > 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** The sorted links of a net's segments. */
  int[] links(int net) {
    IntArrayList links = new IntArrayList();
    for (int box = 0; box < count(net); box++) {
      for (int axis = Grid.X; axis <= Grid.UP; axis++) {
        for (int k = length(net, box, axis) - 1; k >= 0; k--) {
          links.add(Grid.link(firstNode(net, box) + k * cells.grid().stride(axis), axis));
        }
      }
      if (links.size() > Limits.LINKS_PER_NET) {
        throw file.error(
            net,
            "is too long",
            "The most wire and vias in one net is " + Limits.LINKS_PER_NET + ".");
      }
    }
    int[] sorted = links.toIntArray();
    Arrays.sort(sorted);
    return sorted;
  }
}
