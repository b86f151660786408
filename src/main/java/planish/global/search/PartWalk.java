package planish.global.search;

import java.util.Arrays;
import planish.global.model.Bits;
import planish.global.model.Grid;
import planish.global.model.Sides;

/**
 * Walks the two parts of a cut tree as far as a search's subregion goes, and tells the search where
 * a path may start and end, with what joining there does to the net's delay.
 */
final class PartWalk {
  private final WorkingTree tree;
  private final Grid grid;

  // A stack of the vertices met: the side each was entered by, its delay and its resistance.
  private int[] walkVertex = new int[64];
  private int[] walkSide = new int[64];
  private float[] walkDelay = new float[64];
  private float[] walkUpstream = new float[64];

  PartWalk(WorkingTree tree) {
    this.tree = tree;
    grid = tree.grid;
  }

  /** Walks the part that was cut off. Feeding it at another vertex turns the links between over. */
  void addEnds(PathSearch search, int lower, float perDelay) {
    float allLoad = tree.load[lower];
    int allSinks = tree.sinksBeyond[lower];
    int size = push(0, lower, -1, 0, 0);
    while (size > 0) {
      int v = walkVertex[--size];
      int came = walkSide[size];
      float delay = walkDelay[size];
      int node = tree.node(v);
      if (!search.covers(grid.x(node), grid.y(node))) {
        continue;
      }
      search.addEnd(v, grid.x(node), grid.y(node), grid.layer(node), perDelay * delay);
      for (int sides = without(tree.mask[v], came); sides != 0; sides &= sides - 1) {
        int side = Bits.lowest(sides);
        int child = tree.neighbour(v, side);
        float turned = 0;
        if (tree.timed) {
          float half = tree.farads[child] / 2;
          float was = tree.sinksBeyond[child] * (half + tree.load[child]);
          float now = (allSinks - tree.sinksBeyond[child]) * (allLoad - tree.load[child] - half);
          turned = tree.ohms[child] * (now - was);
        }
        size = push(size, child, Sides.opposite(side), delay + turned, 0);
      }
    }
  }

  /**
   * Walks the driver's part. Hanging the other part on another vertex takes its sinks and load off
   * the links that the walk goes up, and puts them on those that it goes down.
   */
  void addStarts(PathSearch search, Branch cut, float perDelay) {
    float sinks = (float) tree.sinksBeyond[cut.lower];
    float load = tree.load[cut.lower];
    float cutLoad = tree.load[cut.last] + tree.farads[cut.last];
    int size = push(0, cut.upper, -1, 0, cut.upstream);
    while (size > 0) {
      int v = walkVertex[--size];
      int came = walkSide[size];
      float delay = walkDelay[size];
      float resistance = walkUpstream[size];
      int node = tree.node(v);
      if (!search.covers(grid.x(node), grid.y(node))) {
        continue;
      }
      search.addStart(grid.x(node), grid.y(node), grid.layer(node), perDelay * delay, resistance);
      for (int sides = without(tree.mask[v], came); sides != 0; sides &= sides - 1) {
        int side = Bits.lowest(sides);
        int next = tree.neighbour(v, side);
        float moreDelay = 0;
        float moreResistance = 0;
        if (tree.timed) {
          boolean up = next == tree.parent[v];
          int link = up ? v : next;
          float linkSinks = tree.sinksBeyond[link] + (up ? 0 : sinks);
          float linkLoad = tree.load[link] + tree.farads[link] / 2 - (up ? cutLoad : 0);
          float ohms = up ? -tree.ohms[link] : tree.ohms[link];
          moreResistance = ohms * linkSinks;
          moreDelay = moreResistance * load + ohms * sinks * linkLoad;
        }
        size =
            push(size, next, Sides.opposite(side), delay + moreDelay, resistance + moreResistance);
      }
    }
  }

  private static int without(int mask, int side) {
    return side < 0 ? mask : mask & ~(1 << side);
  }

  private int push(int size, int vertex, int side, float delay, float upstream) {
    if (size == walkVertex.length) {
      walkVertex = Arrays.copyOf(walkVertex, 2 * size);
      walkSide = Arrays.copyOf(walkSide, 2 * size);
      walkDelay = Arrays.copyOf(walkDelay, 2 * size);
      walkUpstream = Arrays.copyOf(walkUpstream, 2 * size);
    }
    walkVertex[size] = vertex;
    walkSide[size] = side;
    walkDelay[size] = delay;
    walkUpstream[size] = upstream;
    return size + 1;
  }
}
