package planish.global.metrics;

import java.util.Map;
import planish.global.model.Design;
import planish.global.model.Iroutes;
import planish.global.model.Solution;
import planish.parallel.Workers;

/** The track figures that are counted net by net. {@link PanelConflicts} counts the others. */
public final class NetTracks {
  private static final int NETS_PER_TASK = 512;

  private NetTracks() {}

  /**
   * The number of iroutes, the nets with wrong ones, and the joining length.
   *
   * @param localNets whether a local net that lacks its trunk is wrong
   */
  public static Figures figures(
      Design design, Solution solution, Iroutes iroutes, boolean localNets, Workers workers) {
    int nets = design.nets().size();
    int tasks = (nets + NETS_PER_TASK - 1) / NETS_PER_TASK;
    double[] joining = new double[tasks];
    int[] wrong = new int[tasks];
    workers.forEach(
        tasks,
        (worker, task) -> {
          JoiningTree tree = new JoiningTree(design, iroutes);
          IrouteCheck check = new IrouteCheck(design, solution, iroutes, localNets);
          double length = 0;
          int faults = 0;
          int first = task * NETS_PER_TASK;
          for (int net = first; net < Math.min(nets, first + NETS_PER_TASK); net++) {
            length += design.nets().isHuge(net) ? 0 : tree.onTracks(net);
            faults += check.isRight(net) ? 0 : 1;
          }
          joining[task] = length;
          wrong[task] = faults;
        });
    double length = 0;
    double faults = 0;
    for (int task = 0; task < tasks; task++) {
      length += joining[task];
      faults += wrong[task];
    }
    return new Figures(
        Map.of(
            Figure.IROUTES, (double) iroutes.size(),
            Figure.NETS_WITH_WRONG_IROUTES, faults,
            Figure.JOINING_LENGTH, length));
  }
}
