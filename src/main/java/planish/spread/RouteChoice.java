package planish.spread;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntRBTreeMap;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import planish.model.Grid;
import planish.search.Solvers;

/**
 * Chooses one candidate route for each of some pieces, as an LP or as a MILP.
 *
 * <p>min Σ p(e), each piece on one route, with no more total overflow than the subregion has, and
 * no edge with more than its worst. A variable stands for leaving the present route for another, so
 * only the edges on which candidates differ get a row. A convex p(e) is a run of bounded variables
 * of rising cost, which fill in order.
 */
final class RouteChoice {
  /**
   * A solution.
   *
   * @param shares by piece and candidate, adding up to 1 for a piece
   * @param duals by inner edge, what a capacity unit is worth; NaN without a row, and in a MILP
   */
  record Answer(double[][] shares, double[] duals) {
    int favourite(int piece) {
      int best = 0;
      for (int route = 1; route < shares[piece].length; route++) {
        best = shares[piece][route] > shares[piece][best] ? route : best;
      }
      return best;
    }
  }

  /** A cost for changing a route at all, so that none changes for nothing. */
  static final double INERTIA = 1e-3;

  /** Slopes that differ by less than this are one piece of the curve. */
  private static final double SAME_SLOPE = 1e-5;

  private final InnerEdges edges;
  private final List<Piece> pieces;
  private final MPSolver solver;
  private final @Nullable MPConstraint[] rows;

  /** By edge, the most that the pieces together can take off it, and put on it. */
  private final int[] mostOff;

  private final int[] mostOn;
  private final List<MPVariable[]> leaving = new ArrayList<>();

  private RouteChoice(InnerEdges edges, List<Piece> pieces, MPSolver solver, boolean whole) {
    this.edges = edges;
    this.pieces = pieces;
    this.solver = solver;
    rows = new MPConstraint[edges.grid.edges()];
    mostOff = new int[rows.length];
    mostOn = new int[rows.length];
    pieces.forEach(piece -> add(piece, whole));
    addCurves();
  }

  /** The LP's optimum. */
  static Answer relaxed(InnerEdges edges, List<Piece> pieces) {
    MPSolver solver = Solvers.linear();
    try {
      RouteChoice choice = new RouteChoice(edges, pieces, solver, false);
      if (!Solvers.solve(solver)) {
        throw new IllegalStateException("the LP solver found no solution");
      }
      return choice.answer(true);
    } finally {
      solver.delete();
    }
  }

  /** By piece, its candidate in the best whole-number solution that this many nodes find. */
  static int[] whole(InnerEdges edges, List<Piece> pieces, int nodes) {
    MPSolver solver = Solvers.integer(nodes);
    try {
      RouteChoice choice = new RouteChoice(edges, pieces, solver, true);
      int[] chosen = new int[pieces.size()];
      if (Solvers.solve(solver)) {
        Arrays.setAll(chosen, choice.answer(false)::favourite);
      }
      return chosen;
    } finally {
      solver.delete();
    }
  }

  private void add(Piece piece, boolean whole) {
    int[] present = piece.routes().get(0);
    MPVariable[] x = new MPVariable[piece.routes().size() - 1];
    MPConstraint atMostOne = solver.makeConstraint(0, 1);
    IntRBTreeSet off = new IntRBTreeSet();
    IntRBTreeSet on = new IntRBTreeSet();
    for (int i = 0; i < x.length; i++) {
      x[i] = solver.makeVar(0, 1, whole, "");
      atMostOne.setCoefficient(x[i], 1);
      Int2IntMap difference = new Int2IntRBTreeMap();
      Arrays.stream(piece.routes().get(i + 1)).forEach(link -> difference.put(link, 1));
      Arrays.stream(present).forEach(link -> difference.put(link, difference.get(link) - 1));
      double cost = INERTIA;
      for (Int2IntMap.Entry entry : difference.int2IntEntrySet()) {
        int link = entry.getIntKey();
        int sign = entry.getIntValue();
        cost += sign * edges.linkCost(link);
        if (sign != 0 && !Grid.isVia(link)) {
          int edge = Grid.edgeOf(link);
          row(edge).setCoefficient(x[i], -sign * edges.demand(piece.net(), edge));
          (sign > 0 ? on : off).add(edge);
        }
      }
      solver.objective().setCoefficient(x[i], cost);
    }
    off.forEach(edge -> mostOff[edge] += edges.demand(piece.net(), edge));
    on.forEach(edge -> mostOn[edge] += edges.demand(piece.net(), edge));
    leaving.add(x);
  }

  private MPConstraint row(int edge) {
    MPConstraint row = rows[edge];
    if (row == null) {
      row = solver.makeConstraint();
      rows[edge] = row;
    }
    return row;
  }

  private void addCurves() {
    int worst = 0;
    for (int edge = 0; edge < rows.length; edge++) {
      worst = Math.max(worst, edges.use(edge) - edges.capacity(edge));
    }
    MPConstraint overflow = solver.makeConstraint();
    long movableOverflow = 0;
    for (int edge = 0; edge < rows.length; edge++) {
      if (rows[edge] != null) {
        int use = edges.use(edge);
        int capacity = edges.capacity(edge);
        // A track to spare on either side makes the row's dual a true slope of the curve.
        int least = Math.max(0, use - mostOff[edge] - edges.pitch(edge));
        int most = Math.min(use + mostOn[edge] + edges.pitch(edge), capacity + worst);
        row(edge).setBounds(use - least, Double.POSITIVE_INFINITY);
        addPieces(edge, least, Math.min(most, capacity), null);
        addPieces(edge, Math.max(least, capacity), most, overflow);
        movableOverflow += Math.max(0, use - Math.max(least, capacity));
      }
    }
    overflow.setBounds(0, (double) movableOverflow);
  }

  /** The variables for an edge's use between two values, one for each slope of its cost there. */
  private void addPieces(int edge, int from, int to, @Nullable MPConstraint overflow) {
    MPVariable last = null;
    double lastSlope = 0;
    for (int at = from; at < to; at += edges.pitch(edge)) {
      int width = Math.min(edges.pitch(edge), to - at);
      double slope = edges.crowding(edge, at, width) / width;
      if (last != null && Math.abs(slope - lastSlope) < SAME_SLOPE) {
        last.setUb(last.ub() + width);
        continue;
      }
      last = solver.makeNumVar(0, width, "");
      lastSlope = slope;
      row(edge).setCoefficient(last, 1);
      solver.objective().setCoefficient(last, slope);
      if (overflow != null) {
        overflow.setCoefficient(last, 1);
      }
    }
  }

  private Answer answer(boolean withDuals) {
    double[][] shares = new double[pieces.size()][];
    for (int p = 0; p < shares.length; p++) {
      MPVariable[] x = leaving.get(p);
      shares[p] = new double[x.length + 1];
      shares[p][0] = 1;
      for (int i = 0; i < x.length; i++) {
        shares[p][i + 1] = x[i].solutionValue();
        shares[p][0] -= shares[p][i + 1];
      }
    }
    double[] duals = new double[rows.length];
    Arrays.setAll(
        duals, edge -> withDuals && rows[edge] != null ? row(edge).dualValue() : Double.NaN);
    return new Answer(shares, duals);
  }
}
