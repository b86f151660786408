package planish.global.trees;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import planish.global.model.Grid;

/**
 * What a router gave each net of a DEF, as boxes of nodes: columns, rows and layers, both ends
 * included.
 *
 * @param byNet {@link #INTS} numbers a box: its first column, row and layer, then its last
 * @param segments whether the boxes are segments, which draw their vias, rather than guides
 */
public record NetBoxes(Grid grid, int[][] byNet, boolean segments) {
  public static final int INTS = 6;

  public int count(int net) {
    return byNet[net].length / INTS;
  }

  public int first(int net, int box, int axis) {
    return byNet[net][box * INTS + axis];
  }

  /** How many steps a box takes along an axis. */
  public int length(int net, int box, int axis) {
    return byNet[net][box * INTS + 3 + axis] - first(net, box, axis);
  }

  public int firstNode(int net, int box) {
    return grid.node(first(net, box, Grid.X), first(net, box, Grid.Y), first(net, box, Grid.UP));
  }

  /** The layers on which some box is longer than a g-cell. */
  public BitSet spannedLayers() {
    BitSet layers = new BitSet();
    for (int net = 0; net < byNet.length; net++) {
      for (int box = 0; box < count(net); box++) {
        if (length(net, box, Grid.X) + length(net, box, Grid.Y) > 0) {
          layers.set(first(net, box, Grid.UP));
        }
      }
    }
    return layers;
  }

  /** Whether some box is wider than a g-cell both ways, which none of OpenROAD's is. */
  public boolean hasRegions() {
    for (int net = 0; net < byNet.length; net++) {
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
          links.add(Grid.link(firstNode(net, box) + k * grid.stride(axis), axis));
        }
      }
    }
    int[] sorted = links.toIntArray();
    Arrays.sort(sorted);
    return sorted;
  }
}
