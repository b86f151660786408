package planish.global.spread;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import planish.global.model.Grid;

/**
 * One candidate for each piece of a subregion, with what that choice costs. It turns an LP's shares
 * into a choice by drawing lots (Raghavan and Thompson), and improves each draw piece by piece.
 */
final class Rounding {
  /** What a capacity unit of overflow costs, so that improving removes it before all else. */
  private static final double OVERFLOW = 1e6;

  private static final int DRAWS = 4;
  private static final int MOST_SWEEPS = 10;

  private final InnerEdges edges;
  private final List<Piece> pieces;
  private final int[] chosen;
  private final int[] use;

  // Against the present routes.
  private double cost;
  private long overflow;

  /** Starts from the present routes. */
  Rounding(InnerEdges edges, List<Piece> pieces) {
    this.edges = edges;
    this.pieces = pieces;
    chosen = new int[pieces.size()];
    use = new int[edges.grid.edges()];
    Arrays.setAll(use, edges::use);
  }

  /** The best of some draws, or the present routes if none beats them. */
  int[] draw(double[][] shares, SplittableRandom random) {
    int[] best = new int[chosen.length];
    double least = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      for (int p = 0; p < chosen.length; p++) {
        int route = 0;
        for (double lot = random.nextDouble() - shares[p][0];
            lot > 0 && route + 1 < shares[p].length; ) {
          lot -= shares[p][++route];
        }
        choose(p, route);
      }
      improve();
      if (beats(least)) {
        least = cost;
        best = chosen.clone();
      }
    }
    return best;
  }

  /** This choice, improved, if it then beats the present routes; or else those. */
  int[] check(int[] choice) {
    for (int p = 0; p < chosen.length; p++) {
      choose(p, choice[p]);
    }
    improve();
    return beats(0) ? chosen.clone() : new int[chosen.length];
  }

  private boolean beats(double least) {
    int worst = edges.worstOverflow();
    return cost < least
        && overflow <= 0
        && IntStream.range(0, use.length)
            .allMatch(edge -> use[edge] - edges.capacity(edge) <= worst);
  }

  private void improve() {
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
      changed = false;
      for (int p = 0; p < chosen.length; p++) {
        changed |= improve(p);
      }
    }
    // What overflow is left goes if the pieces that are new there go back, and those that they
    // displace.
    for (changed = true; changed && overflow > 0; ) {
      changed = false;
      for (int p = 0; p < chosen.length && overflow > 0; p++) {
        if (chosen[p] > 0 && addsOverflow(pieces.get(p), chosen[p])) {
          choose(p, 0);
          changed = true;
        }
      }
    }
  }

  private boolean addsOverflow(Piece piece, int route) {
    for (int link : piece.routes().get(route)) {
      int edge = Grid.edgeOf(link);
      if (!Grid.isVia(link)
          && use[edge] > Math.max(edges.capacity(edge), edges.use(edge))
          && Arrays.binarySearch(piece.routes().get(0), link) < 0) {
        return true;
      }
    }
    return false;
  }

  private boolean improve(int p) {
    int first = chosen[p];
    int best = first;
    double least = cost + OVERFLOW * (double) overflow - RouteChoice.INERTIA;
    for (int route = 0; route < pieces.get(p).routes().size(); route++) {
      choose(p, route);
      if (cost + OVERFLOW * (double) overflow < least) {
        least = cost + OVERFLOW * (double) overflow;
        best = route;
      }
    }
    choose(p, best);
    return best != first;
  }

  private void choose(int p, int route) {
    if (route != chosen[p]) {
      lay(pieces.get(p), chosen[p], -1);
      lay(pieces.get(p), route, 1);
      chosen[p] = route;
    }
  }

  private void lay(Piece piece, int route, int sign) {
    for (int link : piece.routes().get(route)) {
      cost += sign * edges.linkCost(link);
      if (!Grid.isVia(link)) {
        int edge = Grid.edgeOf(link);
        int demand = edges.demand(piece.net(), edge);
        int without = sign > 0 ? use[edge] : use[edge] - demand;
        cost += sign * edges.crowding(edge, without, demand);
        overflow +=
            (long) sign * Math.max(0, Math.min(demand, without + demand - edges.capacity(edge)));
        use[edge] += sign * demand;
      }
    }
  }
}
