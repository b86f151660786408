package planish.global.metrics;

import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.NetRules;
import planish.global.model.Solution;

/** Counts the wires that lie outside the layers that the user gave their nets. */
public final class Directives {
  private Directives() {}

  public static int wiresOutside(Design design, Solution solution, int net) {
    NetRules.Rule rule = design.rules().of(net);
    int count = 0;
    for (int link : rule.hasDirective() ? solution.route(net) : Solution.UNROUTED) {
      count += Grid.isVia(link) || rule.allows(design.grid().layer(Grid.start(link))) ? 0 : 1;
    }
    return count;
  }

  public static long wiresOutside(Design design, Solution solution) {
    long count = 0;
    for (int net = design.rules().hasDirectives() ? 0 : solution.nets();
        net < solution.nets();
        net++) {
      count += wiresOutside(design, solution, net);
    }
    return count;
  }
}
