package planish.global.work;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import planish.global.cost.Lane;
import planish.global.cost.Occupancy;
import planish.global.metrics.Elmore;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.RouteTree;
import planish.global.model.Solution;
import planish.global.model.Technology;
import planish.global.model.WireType;

/**
 * Holds each net that has a limit on its delay to that limit, against its own moves and against
 * wires that others lay beside it.
 *
 * <p>A net's delay is linear in the capacitance of each of its wires. So every edge lists the
 * limited nets on it with the delay that one more neighbour adds, and no net is timed again unless
 * it moves.
 */
final class SlowdownLimits {
  private final Design design;
  private final double[] limits;
  private final boolean any;
  private final RouteTree tree;
  private final Elmore elmore;

  /** By net: its delay in ps, and the first entry that belongs to its present route. */
  private final double[] delays;

  private final int[] firstEntry;

  // For each link, a list of entries, newest first.
  private final Int2IntOpenHashMap newest = new Int2IntOpenHashMap();
  private final IntArrayList older = new IntArrayList();
  private final IntArrayList owner = new IntArrayList();
  private final DoubleArrayList perNeighbour = new DoubleArrayList();

  SlowdownLimits(Design design, double[] limits) {
    this.design = design;
    this.limits = limits;
    any = Arrays.stream(limits).anyMatch(Double::isFinite);
    tree = new RouteTree(design);
    elmore = new Elmore(design);
    delays = new double[any ? limits.length : 0];
    firstEntry = new int[delays.length];
    newest.defaultReturnValue(-1);
  }

  /** Enters the solution from which the moves start. */
  void count(Solution solution, Occupancy occupancy) {
    for (int net = 0; net < delays.length; net++) {
      if (Double.isFinite(limits[net])) {
        enter(net, solution.route(net), solution, occupancy);
      }
    }
  }

  /** Takes note of moves that the occupancy already has, unless they take a net over its limit. */
  boolean admit(List<Move> moves, Solution solution, Occupancy occupancy) {
    if (!any) {
      return true;
    }
    Int2DoubleOpenHashMap more = new Int2DoubleOpenHashMap();
    for (Move move : moves) {
      move.forEachWire(true, link -> couple(link, 1, more));
      // On an overfull edge coupling is at its most, and stays there when one wire leaves.
      move.forEachWire(false, link -> couple(link, isOverfull(link, occupancy) ? 0 : -1, more));
    }
    for (Move move : moves) {
      if (Double.isFinite(limits[move.net()])) {
        more.put(
            move.net(), time(move.net(), move.route(), solution, occupancy) - delays[move.net()]);
      }
    }
    for (Int2DoubleMap.Entry entry : more.int2DoubleEntrySet()) {
      int net = entry.getIntKey();
      if (entry.getDoubleValue() > 0 && delays[net] + entry.getDoubleValue() > limits[net]) {
        return false;
      }
    }
    more.int2DoubleEntrySet().forEach(entry -> delays[entry.getIntKey()] += entry.getDoubleValue());
    for (Move move : moves) {
      if (Double.isFinite(limits[move.net()])) {
        enter(move.net(), move.route(), solution, occupancy);
      }
    }
    return true;
  }

  private boolean isOverfull(int link, Occupancy occupancy) {
    Lane lane = occupancy.laneOf(link);
    int tracks = Math.max(1, design.layer(lane.layer()).tracks(lane.axis()));
    return lane.wires(design.grid().cell(Grid.start(link))) > tracks;
  }

  private void couple(int link, int neighbours, Int2DoubleOpenHashMap more) {
    for (int entry = newest.get(link); entry >= 0; entry = older.getInt(entry)) {
      int net = owner.getInt(entry);
      if (entry >= firstEntry[net]) {
        more.addTo(net, neighbours * perNeighbour.getDouble(entry));
      }
    }
  }

  private double time(int net, int[] route, Solution solution, Occupancy occupancy) {
    return elmore.delay(net, tree.of(net, route), solution, occupancy::wires);
  }

  private void enter(int net, int[] route, Solution solution, Occupancy occupancy) {
    delays[net] = time(net, route, solution, occupancy);
    firstEntry[net] = owner.size();
    for (int v = 1; v < tree.size(); v++) {
      int link = tree.link(v);
      if (!Grid.isVia(link)) {
        int layer = design.grid().layer(Grid.start(link));
        WireType type = solution.wireType(net, link);
        Technology.Wire wire = design.technology().layer(layer).wire(type);
        int tracks = design.layer(layer).tracks(Grid.axis(link));
        double step = wire.capacitance(2, tracks) - wire.capacitance(1, tracks);
        older.add(newest.put(link, owner.size()));
        owner.add(net);
        perNeighbour.add(step * elmore.perFemtofarad(v));
      }
    }
  }
}
