package planish.global.layers;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.RouteTree;
import planish.global.model.Sides;
import planish.global.model.Solution;

/**
 * The 2D trees of many nets in flat arrays, with a DP for the fewest vias plus prices that is quick
 * enough to run hundreds of times. A tree's g-cells are consecutive, parents first.
 */
final class FlatForest {
  private final Grid grid;
  private final int layers;
  private final int[] first;

  // By g-cell of a tree.
  private final int[] parent;
  private final int[] pinLayers;

  /** The edge on the lowest layer that leads to the parent, and the layer found for that wire. */
  private final int[] edge;

  private final byte[] chosen;

  /** Takes these nets of a {@link Projection}. */
  FlatForest(Design design, Solution projection, int[] nets) {
    grid = design.grid();
    layers = grid.layers();
    first = new int[nets.length + 1];
    IntArrayList parents = new IntArrayList();
    IntArrayList pins = new IntArrayList();
    IntArrayList edges = new IntArrayList();
    RouteTree tree = new RouteTree(design);
    for (int i = 0; i < nets.length; i++) {
      tree.of(nets[i], projection.route(nets[i]));
      int[] place = new int[tree.size()];
      for (int v = 0; v < tree.size(); v++) {
        if (v > 0 && Sides.axis(tree.parentSide(v)) == Grid.UP) {
          place[v] = place[tree.parent(v)];
        } else {
          place[v] = parents.size();
          parents.add(v == 0 ? -1 : place[tree.parent(v)] - first[i]);
          edges.add(v == 0 ? -1 : Grid.edgeOf(tree.link(v)));
          pins.add(0);
        }
        if (v == 0 || tree.sinks(v) > 0) {
          pins.set(place[v], pins.getInt(place[v]) | 1 << grid.layer(tree.node(v)));
        }
      }
      first[i + 1] = parents.size();
    }
    parent = parents.toIntArray();
    pinLayers = pins.toIntArray();
    edge = edges.toIntArray();
    chosen = new byte[parent.length];
  }

  /** One past the last wire of a tree. A wire has the number of the g-cell that it leads into. */
  int end(int tree) {
    return first[tree + 1];
  }

  int firstWire(int tree) {
    return first[tree] + 1;
  }

  /** The edge that the last {@link Solver#solve} gave a wire. */
  int chosenEdge(int wire) {
    return edgeOn(wire, chosen[wire]);
  }

  int chosenLayer(int wire) {
    return chosen[wire];
  }

  private int edgeOn(int wire, int layer) {
    return edge[wire] + Grid.edge(layer, 0);
  }

  /** One thread's scratch space. */
  final class Solver {
    /**
     * By g-cell and layer: the least cost from the wire into it on, and the stack that gives it.
     */
    private double[] best = new double[0];

    private short[] stack = new short[0];
    private int[] firstChild = new int[0];
    private int[] sibling = new int[0];
    private final double[] nearest = new double[Sides.COUNT];

    /**
     * The least vias plus prices of one tree.
     *
     * @param prices of a track, by edge; infinite where no wire may go
     * @param tracks by layer, how many tracks a wire of this net takes
     */
    double solve(int tree, float[] prices, int[] tracks) {
      int base = first[tree];
      int size = first[tree + 1] - base;
      if (sibling.length < size) {
        best = new double[2 * size * layers];
        stack = new short[2 * size * layers];
        firstChild = new int[2 * size];
        sibling = new int[2 * size];
      }
      Arrays.fill(firstChild, 0, size, -1);
      for (int c = size - 1; c >= 0; c--) {
        int row = c * layers;
        Arrays.fill(best, row, row + layers, Double.POSITIVE_INFINITY);
        if (pinLayers[base + c] == 0 && sibling[firstChild[c]] < 0) {
          passThrough(row, firstChild[c] * layers);
        } else {
          tryStacks(c, pinLayers[base + c]);
        }
        if (c > 0) {
          for (int l = 0; l < layers; l++) {
            best[row + l] += (double) prices[edgeOn(base + c, l)] * tracks[l];
          }
          sibling[c] = firstChild[parent[base + c]];
          firstChild[parent[base + c]] = c;
        }
      }
      chosen[base] = (byte) Integer.numberOfTrailingZeros(pinLayers[base]);
      for (int c = 1; c < size; c++) {
        int up = parent[base + c];
        int span = stack[up * layers + chosen[base + up]];
        int layer = span >> Byte.SIZE;
        for (int l = layer + 1; l <= (span & 0xff); l++) {
          layer = best[c * layers + l] < best[c * layers + layer] ? l : layer;
        }
        chosen[base + c] = (byte) layer;
      }
      return best[chosen[base]];
    }

    /** The common case of one wire in and one out: each layer takes the best of its neighbour's. */
    private void passThrough(int row, int childRow) {
      for (int l = 0; l < layers; l++) {
        boolean below = l > 0 && best[row + l - 1] + 1 < best[childRow + l];
        best[row + l] = below ? best[row + l - 1] + 1 : best[childRow + l];
        stack[row + l] = below ? stack[row + l - 1] : span(l, l);
      }
      for (int l = layers - 2; l >= 0; l--) {
        if (best[row + l + 1] + 1 < best[row + l]) {
          best[row + l] = best[row + l + 1] + 1;
          stack[row + l] = stack[row + l + 1];
        }
      }
    }

    private void tryStacks(int c, int pins) {
      int highestLow = pins == 0 ? layers - 1 : Integer.numberOfTrailingZeros(pins);
      int lowestHigh = 31 - Integer.numberOfLeadingZeros(pins);
      for (int low = 0; low <= highestLow; low++) {
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        for (int high = low; high < layers; high++) {
          double cost = high - low;
          for (int child = firstChild[c], k = 0; child >= 0; child = sibling[child], k++) {
            double here = best[child * layers + high];
            nearest[k] = here < nearest[k] ? here : nearest[k];
            cost += nearest[k];
          }
          for (int l = low; l <= high && high >= lowestHigh; l++) {
            if (cost < best[c * layers + l]) {
              best[c * layers + l] = cost;
              stack[c * layers + l] = span(low, high);
            }
          }
        }
      }
    }

    private static short span(int low, int high) {
      return (short) (low << Byte.SIZE | high);
    }
  }
}
