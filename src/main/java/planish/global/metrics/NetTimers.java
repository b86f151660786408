package planish.global.metrics;

import java.util.function.IntUnaryOperator;
import planish.global.model.Design;
import planish.global.model.RouteTree;
import planish.global.model.Solution;
import planish.parallel.Workers;

/** Times the nets of one solution, with scratch space for each worker. */
public final class NetTimers {
  private final Solution solution;
  private final IntUnaryOperator wires;
  private final Workers.Local<RouteTree> trees;
  private final Workers.Local<Elmore> timers;

  /** Takes how many wires cross an edge. */
  public NetTimers(Design design, Solution solution, IntUnaryOperator wires, Workers workers) {
    this.solution = solution;
    this.wires = wires;
    trees = workers.local(() -> new RouteTree(design));
    timers = workers.local(() -> new Elmore(design));
  }

  /** A net's tree, which holds until that worker asks for the next. */
  public RouteTree tree(int worker, int net) {
    return trees.get(worker).of(net, solution.route(net));
  }

  /** The delay of a whole net in ps. */
  public double delay(int worker, int net, RouteTree tree) {
    return timers.get(worker).delay(net, tree, solution, wires);
  }
}
