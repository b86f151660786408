package planish.global.layers;

import com.google.ortools.graph.MinCostFlow;
import com.google.ortools.graph.MinCostFlowBase;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.stream.IntStream;
import planish.global.search.Solvers;

/**
 * Re-deals the layers of the wires that cross one g-cell boundary, for the fewest vias.
 *
 * <p>min Σ vias(n,l)·x(n,l), each wire on one layer, and no layer with more use than it has now.
 * Where the wires are of one width the matrix is totally unimodular, so this is a transportation
 * problem with a whole-number optimum, solved as a min-cost flow. Mixed widths make each layer a
 * knapsack, and take an integer program.
 *
 * @param vias by wire and layer; {@link #BARRED} where the wire may not go
 * @param demand by wire and layer, in capacity units
 * @param present by wire, its layer now, which is never barred
 */
record EdgeSetProblem(int[][] vias, int[][] demand, int[] present) {
  static final int BARRED = 1 << 20;

  /** Branch-and-bound nodes for one edge-set of mixed widths. */
  private static final int NODES = 200;

  /** The best layers found, by wire: the present ones unless others are strictly better. */
  int[] solve() {
    boolean alike = Arrays.stream(demand).allMatch(row -> Arrays.equals(row, demand[0]));
    if (alike ? !hasGainfulCycle() : !hasGainfulMove()) {
      return present;
    }
    int[] layers = alike ? asFlow() : asIntegerProgram();
    return cost(layers) < cost(present) && fits(layers) ? layers : present;
  }

  int cost(int[] layers) {
    int sum = 0;
    for (int wire = 0; wire < layers.length; wire++) {
      sum += vias[wire][layers[wire]];
    }
    return sum;
  }

  /** By layer, the use that these layers of the wires make. */
  int[] use(int[] layers) {
    int[] use = new int[vias[0].length];
    for (int wire = 0; wire < layers.length; wire++) {
      use[layers[wire]] += demand[wire][layers[wire]];
    }
    return use;
  }

  private boolean fits(int[] layers) {
    int[] quota = use(present);
    int[] use = use(layers);
    return IntStream.range(0, use.length).allMatch(l -> use[l] <= quota[l]);
  }

  private boolean hasGainfulMove() {
    return Arrays.stream(vias).mapToInt(row -> Arrays.stream(row).min().orElse(0)).sum()
        < cost(present);
  }

  /** Most edge-sets are optimal already: no ring of wires gains by each taking the next's layer. */
  private boolean hasGainfulCycle() {
    int layers = vias[0].length;
    long[][] step = new long[layers][layers];
    Arrays.stream(step).forEach(row -> Arrays.fill(row, BARRED));
    for (int wire = 0; wire < present.length; wire++) {
      long[] from = step[present[wire]];
      for (int l = 0; l < layers; l++) {
        from[l] = Math.min(from[l], (long) vias[wire][l] - vias[wire][present[wire]]);
      }
    }
    for (int middle = 0; middle < layers; middle++) {
      for (int a = 0; a < layers; a++) {
        for (int b = 0; b < layers; b++) {
          step[a][b] = Math.min(step[a][b], step[a][middle] + step[middle][b]);
        }
        if (step[a][a] < 0) {
          return true;
        }
      }
    }
    return false;
  }

  private int[] asFlow() {
    Solvers.load();
    int wires = present.length;
    int[] quota = use(present);
    MinCostFlow flow = new MinCostFlow();
    try {
      for (int wire = 0; wire < wires; wire++) {
        for (int l = 0; l < quota.length; l++) {
          if (quota[l] > 0 && vias[wire][l] != BARRED) {
            flow.addArcWithCapacityAndUnitCost(wire, wires + l, 1, vias[wire][l]);
          }
        }
        flow.setNodeSupply(wire, 1);
      }
      for (int l = 0; l < quota.length; l++) {
        flow.setNodeSupply(wires + l, -quota[l] / demand[0][l]);
      }
      MinCostFlowBase.Status status = flow.solve();
      if (status != MinCostFlowBase.Status.OPTIMAL) {
        throw new IllegalStateException("the min-cost flow solver answered " + status);
      }
      int[] layers = new int[wires];
      for (int arc = 0; arc < flow.getNumArcs(); arc++) {
        if (flow.getFlow(arc) > 0) {
          layers[flow.getTail(arc)] = flow.getHead(arc) - wires;
        }
      }
      return layers;
    } finally {
      flow.delete();
    }
  }

  private int[] asIntegerProgram() {
    MPSolver solver = Solvers.integer(NODES);
    try {
      MPVariable[][] x = formulate(solver, true);
      if (!Solvers.solve(solver)) {
        return present;
      }
      int[] layers = present.clone();
      for (int wire = 0; wire < layers.length; wire++) {
        for (int l = 0; l < x[wire].length; l++) {
          layers[wire] = x[wire][l].solutionValue() > 0.5 ? l : layers[wire];
        }
      }
      return layers;
    } finally {
      solver.delete();
    }
  }

  /** States the problem to a solver, as the paper's LP or with whole-number variables. */
  MPVariable[][] formulate(MPSolver solver, boolean whole) {
    int[] quota = use(present);
    MPConstraint[] byLayer = new MPConstraint[quota.length];
    Arrays.setAll(byLayer, l -> solver.makeConstraint(0, quota[l]));
    MPVariable[][] x = new MPVariable[present.length][quota.length];
    for (int wire = 0; wire < present.length; wire++) {
      MPConstraint once = solver.makeConstraint(1, 1);
      for (int l = 0; l < quota.length; l++) {
        boolean barred = vias[wire][l] == BARRED;
        x[wire][l] = solver.makeVar(0, barred ? 0 : 1, whole, "");
        once.setCoefficient(x[wire][l], 1);
        byLayer[l].setCoefficient(x[wire][l], demand[wire][l]);
        solver.objective().setCoefficient(x[wire][l], barred ? 0 : vias[wire][l]);
      }
    }
    return x;
  }
}
