package planish.search;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planish.cost.Lane;
import planish.cost.Occupancy;
import planish.cost.Pricer;
import planish.model.Design;
import planish.model.Grid;
import planish.model.Sides;
import planish.model.Technology;

/**
 * Cuts the branches of a net's tree one at a time, and rejoins the two parts by a cheaper path.
 *
 * <p>A branch runs between two pins or forks. Each is searched in its own subregion, its box plus a
 * margin, from anywhere on the one part to anywhere on the other, so forks slide and the tree
 * changes shape. Only the tree inside the subregion is looked at, whatever the size of the net.
 */
public final class BranchSearch implements Mover {
  /**
   * How far the search goes.
   *
   * @param margin g-cells around a branch's box
   * @param span the most links cut at once; a longer branch goes piece by piece
   * @param greed 0 finds the best path; 1 expects a new wire to cost what the old ones did
   */
  public record Reach(int margin, int span, double greed) {}

  /**
   * One pass over the nets.
   *
   * @param seed moves the places at which long branches are split
   * @param onlyExcess whether to leave alone the branches that cross no edge above its ceiling
   */
  public record Pass(Reach reach, int seed, boolean onlyExcess) {}

  private final Workspace work;
  private final Design design;
  private final Grid grid;
  private final Occupancy occupancy;
  private final WorkingTree tree;
  private @Nullable PathSearch paths;
  private Pass pass = new Pass(new Reach(0, 1, 0), 0, false);

  // The walk over one part of the tree: for each vertex met, where it is and what it costs.
  private int[] walkVertex = new int[64];
  private int[] walkSide = new int[64];
  private float[] walkDelay = new float[64];
  private float[] walkUpstream = new float[64];

  private float perDelay;

  public BranchSearch(Workspace work) {
    this.work = work;
    design = work.design();
    grid = design.grid();
    occupancy = work.occupancy();
    tree = new WorkingTree(grid);
  }

  public BranchSearch set(Pass next) {
    pass = next;
    return this;
  }

  @Override
  public int[] propose(NetView net) {
    if (paths == null) {
      paths = new PathSearch(work, tree, net.pricer());
    }
    tree.load(net);
    int sinks = Math.max(1, design.nets().pinCount(net.net()) - 1);
    perDelay = (float) (net.perPicosecond() / Technology.PER_PICOSECOND / sinks);
    boolean changed = false;
    for (int key = tree.size() - 1; key > 0; key--) {
      if (!tree.isKey(key) || tree.isLoose(key)) {
        continue;
      }
      int span = firstSpan(key);
      for (int lower = key, upper; ; lower = upper, span = pass.reach().span()) {
        upper = tree.parent[lower];
        for (int links = 1; links < span && !tree.isKey(upper); links++) {
          upper = tree.parent[upper];
        }
        boolean last = tree.isKey(upper);
        changed |= reroute(net.pricer(), paths, lower, upper);
        if (last || tree.isLoose(upper)) {
          break;
        }
      }
    }
    return changed ? tree.links() : net.route();
  }

  /** How many links to cut first from a branch: all of a short one, and at random of a long one. */
  private int firstSpan(int key) {
    int span = pass.reach().span();
    int links = 1;
    for (int v = tree.parent[key]; !tree.isKey(v) && links <= span; v = tree.parent[v]) {
      links++;
    }
    return links <= span
        ? span
        : span - Math.floorMod(HashCommon.mix(pass.seed() + key), (span + 1) / 2);
  }

  /** Tries to replace the path from {@code lower} up to {@code upper}. */
  private boolean reroute(Pricer pricer, PathSearch search, int lower, int upper) {
    int x0 = grid.x(tree.node(upper));
    int y0 = grid.y(tree.node(upper));
    int x1 = x0;
    int y1 = y0;
    int top = lower;
    int wires = 0;
    float wireCost = 0;
    float cost = 0;
    float beyond = 0;
    boolean excess = false;
    float partSinks = tree.timed ? (float) tree.sinksBeyond[lower] : 0;
    float upstream = tree.timed ? tree.upstream(upper) : 0;
    for (int v = lower; v != upper; top = v, v = tree.parent[v]) {
      int node = tree.node(v);
      int cell = grid.cell(node);
      int layer = node - cell * grid.layers();
      int y = cell / grid.columns();
      int x = cell - y * grid.columns();
      x0 = Math.min(x0, x);
      x1 = Math.max(x1, x);
      y0 = Math.min(y0, y);
      y1 = Math.max(y1, y);
      int axis = Sides.axis(tree.parentSide[v]);
      if (axis == Grid.UP) {
        cost += pricer.tariff().via();
      } else {
        Lane lane = occupancy.lane(layer, axis);
        int start =
            Sides.isForward(tree.parentSide[v]) ? cell : grid.cell(tree.node(tree.parent[v]));
        wireCost += pricer.wire(lane, start);
        excess |= pass.onlyExcess() && lane.excess(start) > 0;
        wires++;
      }
      cost += v == lower ? 0 : pricer.node(cell, layer, tree.mask[v]);
      if (tree.timed) {
        float farads = tree.farads[v];
        beyond += upstream * farads + partSinks * tree.ohms[v] * (farads / 2 + tree.load[v]);
      }
    }
    if (pass.onlyExcess() && !excess) {
      return false;
    }
    int lowerMask = tree.mask[lower];
    int upperMask = tree.mask[upper];
    cost += detach(pricer, lower, tree.parentSide[lower]);
    cost += detach(pricer, upper, Sides.opposite(tree.parentSide[top]));
    tree.setBranchPresent(lower, upper, false);
    int margin = pass.reach().margin();
    search.open(
        Math.max(0, x0 - margin),
        Math.max(0, y0 - margin),
        Math.min(grid.columns() - 1, x1 + margin),
        Math.min(grid.rows() - 1, y1 + margin),
        partSinks,
        tree.timed ? tree.load[lower] : 0,
        perDelay);
    addEnds(search, lower);
    float extra =
        wires == 0 ? 0 : (float) pass.reach().greed() * (wireCost / wires - pricer.tariff().wire());
    float leastUpstream = tree.timed ? (float) Technology.DRIVER_OHMS * tree.sinksBeyond[0] : 0;
    search.aim(
        cost + wireCost + perDelay * beyond - 2 * Workspace.LEAST_GAIN, leastUpstream, extra);
    addStarts(search, lower, upper, top, upstream);
    int end = search.search();
    if (end < 0) {
      tree.mask[lower] = lowerMask;
      tree.mask[upper] = upperMask;
      tree.setBranchPresent(lower, upper, true);
      return false;
    }
    tree.cut(lower, upper, end);
    graft(pricer, search, end);
    return true;
  }

  /** Takes one side off a vertex, and returns the via overflow that this saves. */
  private float detach(Pricer pricer, int vertex, int side) {
    int cell = grid.cell(tree.node(vertex));
    int layer = tree.node(vertex) - cell * grid.layers();
    float with = pricer.node(cell, layer, tree.mask[vertex]);
    tree.mask[vertex] &= ~(1 << side);
    return with == 0 ? 0 : Math.max(0, with - pricer.node(cell, layer, tree.mask[vertex]));
  }

  /** Walks the part that was cut off. Feeding it at another vertex turns the links between over. */
  private void addEnds(PathSearch search, int lower) {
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
        int side = Integer.numberOfTrailingZeros(sides);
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
  private void addStarts(PathSearch search, int lower, int upper, int top, float upstream) {
    float sinks = (float) tree.sinksBeyond[lower];
    float load = tree.load[lower];
    float cutLoad = tree.load[top] + tree.farads[top];
    int size = push(0, upper, -1, 0, upstream);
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
        int side = Integer.numberOfTrailingZeros(sides);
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

  /** Adds the path found, from its end back to the driver's part. */
  private void graft(Pricer pricer, PathSearch search, int end) {
    for (int v = end, side = search.endSide(); ; side = search.sideTowardsStart(tree.node(v))) {
      int link = grid.linkAt(tree.node(v), side);
      float farads = 0;
      if (tree.timed && !Grid.isVia(link)) {
        pricer.wire(occupancy.laneOf(link), grid.cell(Grid.start(link)));
        farads = pricer.capacitance();
      }
      boolean arrives = tree.contains(grid.neighbour(tree.node(v), side));
      v = tree.extend(v, side, search.ohms(link), farads);
      if (arrives) {
        return;
      }
    }
  }
}
