package planish.global.spread;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import planish.global.model.Grid;
import planish.global.search.Solvers;

/**
 * Chooses one candidate route for each of some pieces, as an LP or as a MILP.
 *
 * <p>min Σ p(e), each piece on one route, with no more total overflow than the subregion has, and
 * no edge with more than its worst. A variable stands for leaving the present route for another. A
 * convex p(e) is a run of bounded variables of rising cost, which fill in order.
 *
 * <p>All rows are there from the start, since the solver goes on from its last basis only where
 * nothing but columns was added.
 */
final class RouteChoice implements AutoCloseable {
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
  private final boolean whole;
  private final @Nullable MPConstraint[] rows;

  // By piece: the row that keeps it on one route, and a variable for each route but the present
  // one.
  private final List<MPConstraint> atMostOne = new ArrayList<>();
  private final List<List<MPVariable>> leaving = new ArrayList<>();

  private RouteChoice(InnerEdges edges, List<Piece> pieces, MPSolver solver, boolean whole) {
    this.edges = edges;
    this.pieces = pieces;
    this.solver = solver;
    this.whole = whole;
    rows = new MPConstraint[edges.grid.edges()];
    for (int p = 0; p < pieces.size(); p++) {
      atMostOne.add(solver.makeConstraint(Double.NEGATIVE_INFINITY, 1));
      leaving.add(new ArrayList<>());
    }
    addCurves();
  }

  /** The LP, to be solved again and again as the pieces get more candidates. */
  static RouteChoice relaxed(InnerEdges edges, List<Piece> pieces) {
    return new RouteChoice(edges, pieces, Solvers.linear(), false);
  }

  /** By piece, its candidate in the best whole-number solution that this many nodes find. */
  static int[] whole(InnerEdges edges, List<Piece> pieces, int nodes) {
    try (RouteChoice choice = new RouteChoice(edges, pieces, Solvers.integer(nodes), true)) {
      int[] chosen = new int[pieces.size()];
      choice.solve().ifPresent(answer -> Arrays.setAll(chosen, answer::favourite));
      return chosen;
    }
  }

  /** Solves with the candidates that the pieces have now; empty if the solver finds nothing. */
  Optional<Answer> solve() {
    for (int p = 0; p < pieces.size(); p++) {
      for (int route = leaving.get(p).size() + 1; route < pieces.get(p).routes().size(); route++) {
        addColumn(p, route);
      }
    }
    return Solvers.solve(solver) ? Optional.of(answer()) : Optional.empty();
  }

  @Override
  public void close() {
    solver.delete();
  }

  private void addColumn(int p, int route) {
    Piece piece = pieces.get(p);
    MPVariable x = solver.makeVar(0, 1, whole, "");
    atMostOne.get(p).setCoefficient(x, 1);
    int[] present = piece.routes().get(0);
    int[] other = piece.routes().get(route);
    solver
        .objective()
        .setCoefficient(
            x,
            INERTIA
                + addLinks(x, piece.net(), other, present, 1)
                + addLinks(x, piece.net(), present, other, -1));
    leaving.get(p).add(x);
  }

  /** Enters those links that the other route lacks, and returns their cost. */
  private double addLinks(MPVariable x, int net, int[] links, int[] other, int sign) {
    double cost = 0;
    for (int link : links) {
      if (Arrays.binarySearch(other, link) < 0) {
        cost += sign * edges.linkCost(link);
        if (!Grid.isVia(link)) {
          int edge = Grid.edgeOf(link);
          Objects.requireNonNull(rows[edge]).setCoefficient(x, -sign * edges.demand(net, edge));
        }
      }
    }
    return cost;
  }

  private void addCurves() {
    int worst = edges.worstOverflow();
    MPConstraint overflow = solver.makeConstraint();
    long total = 0;
    for (int edge = 0; edge < rows.length; edge++) {
      int use = edges.use(edge);
      int capacity = edges.capacity(edge);
      if (use + capacity > 0) {
        MPConstraint row = solver.makeConstraint(use, Double.POSITIVE_INFINITY);
        rows[edge] = row;
        addPieces(row, edge, 0, capacity, null);
        addPieces(row, edge, capacity, capacity + worst, overflow);
        total += Math.max(0, use - capacity);
      }
    }
    overflow.setBounds(0, (double) total);
  }

  /** The variables for an edge's use between two values, one for each slope of its cost there. */
  private void addPieces(
      MPConstraint row, int edge, int from, int to, @Nullable MPConstraint overflow) {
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
      row.setCoefficient(last, 1);
      solver.objective().setCoefficient(last, slope);
      if (overflow != null) {
        overflow.setCoefficient(last, 1);
      }
    }
  }

  private Answer answer() {
    double[][] shares = new double[pieces.size()][];
    for (int p = 0; p < shares.length; p++) {
      List<MPVariable> x = leaving.get(p);
      shares[p] = new double[x.size() + 1];
      shares[p][0] = 1;
      for (int i = 0; i < x.size(); i++) {
        shares[p][i + 1] = x.get(i).solutionValue();
        shares[p][0] -= shares[p][i + 1];
      }
    }
    double[] duals = new double[rows.length];
    for (int edge = 0; edge < rows.length; edge++) {
      MPConstraint row = rows[edge];
      duals[edge] = whole || row == null ? Double.NaN : row.dualValue();
    }
    return new Answer(shares, duals);
  }
}
