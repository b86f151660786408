package planish.global.spread;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import planish.global.model.Grid;

/**
 * Solves one subregion: a run of LPs that grows the candidate routes, and then a whole-number
 * choice among them.
 */
final class SubregionSolver {
  /** How much dearer than anything else a wire is on a full edge, for finding routes. */
  private static final double FULL_EDGE = 10;

  /** A share of a route that is only the solver's rounding. */
  private static final double UNUSED = 1e-6;

  /** How much emptier a piece's edges count each time that it has been critical. */
  private static final double PER_TRY = 0.1;

  private final SubregionLp settings;
  private final InnerEdges edges;
  private final List<Piece> pieces;
  private final Candidates candidates;

  // From the last LP. By edge: its use and its dual. By piece: its route with the largest share.
  private final double[] use;
  private double[] duals;
  private final int[] favourite;

  /** By piece, how often it has been critical. */
  private final int[] tries;

  private final LinkWeights byUse;
  private final LinkWeights byDual;

  SubregionSolver(SubregionLp settings, InnerEdges edges, List<Piece> pieces) {
    this.settings = settings;
    this.edges = edges;
    this.pieces = pieces;
    candidates = new Candidates(edges.grid);
    use = new double[edges.grid.edges()];
    Arrays.setAll(use, edges::use);
    duals = new double[use.length];
    Arrays.fill(duals, Double.NaN);
    favourite = new int[pieces.size()];
    tries = new int[pieces.size()];
    byUse = new LinkWeights(edges.grid);
    byDual = new LinkWeights(edges.grid);
  }

  /** By piece, the candidate that it should take; empty if the LP solver fails. */
  Optional<int[]> solve(SplittableRandom random) {
    RouteChoice.Answer answer = null;
    try (RouteChoice program = RouteChoice.relaxed(edges, pieces)) {
      for (int round = 0; round < settings.rounds(); round++) {
        boolean grew = false;
        for (int piece : critical()) {
          grew |= grow(piece);
        }
        if (grew) {
          answer = program.solve().orElse(null);
          if (answer == null) {
            return Optional.empty();
          }
          take(answer);
        }
      }
    }
    if (answer == null) {
      return Optional.of(new int[pieces.size()]);
    }
    Rounding rounding = new Rounding(edges, pieces);
    return Optional.of(
        settings.rounding()
            ? rounding.draw(answer.shares(), random)
            : rounding.check(whole(answer.shares())));
  }

  /** The MILP's choice. Routes that the LP has no use for would only slow it. */
  private int[] whole(double[][] shares) {
    int[] open = IntStream.range(0, shares.length).filter(p -> shares[p][0] < 1 - UNUSED).toArray();
    List<int[]> kept =
        Arrays.stream(open)
            .mapToObj(
                p ->
                    IntStream.range(0, shares[p].length)
                        .filter(r -> r == 0 || shares[p][r] > UNUSED)
                        .toArray())
            .toList();
    List<Piece> few =
        IntStream.range(0, open.length)
            .mapToObj(i -> pieces.get(open[i]).with(kept.get(i)))
            .toList();
    int[] found = RouteChoice.whole(edges, few, settings.nodes());
    int[] chosen = new int[pieces.size()];
    IntStream.range(0, open.length).forEach(i -> chosen[open[i]] = kept.get(i)[found[i]]);
    return chosen;
  }

  /** The pieces whose favourite routes cross the fullest edges. */
  private int[] critical() {
    double[] fullest = new double[pieces.size()];
    for (int p = 0; p < fullest.length; p++) {
      for (int link : pieces.get(p).routes().get(favourite[p])) {
        if (!Grid.isVia(link)) {
          fullest[p] = Math.max(fullest[p], edges.ratio(Grid.edgeOf(link), use[Grid.edgeOf(link)]));
        }
      }
    }
    // Edges that stay full would otherwise pick the same pieces in every round.
    Arrays.setAll(fullest, p -> fullest[p] - PER_TRY * tries[p]);
    int[] order = IntStream.range(0, fullest.length).toArray();
    IntArrays.mergeSort(order, (a, b) -> Double.compare(fullest[b], fullest[a]));
    return Arrays.copyOf(order, Math.min(order.length, settings.criticalNets()));
  }

  private boolean grow(int p) {
    Piece piece = pieces.get(p);
    tries[p]++;
    int[] best = piece.routes().get(favourite[p]);
    byUse.of(best, (link, own) -> weight(piece, own, link));
    byDual.of(best, (link, own) -> price(piece, link));
    boolean grew = offer(piece, best, candidates.overLightestLayers(piece.terminals(), byUse));
    grew |= offer(piece, best, candidates.withSegmentsMoved(piece.terminals(), best, byUse));
    return (settings.duals() && offer(piece, best, candidates.inSpace(piece.terminals(), byDual)))
        || grew;
  }

  /**
   * Only a route that is lighter than the favourite can better the LP. One that is barred is never.
   */
  private boolean offer(Piece piece, int[] best, int[] route) {
    LinkWeights weights = settings.duals() ? byDual : byUse;
    return weights.sum(route) < weights.sum(best) - RouteChoice.INERTIA && piece.offer(route);
  }

  /** What a link would cost the piece at the last LP's use, with its favourite route lifted. */
  private double weight(Piece piece, boolean own, int link) {
    if (!own && !edges.admits(piece.net(), link)) {
      return Double.POSITIVE_INFINITY;
    } else if (Grid.isVia(link)) {
      return edges.linkCost(link);
    }
    int edge = Grid.edgeOf(link);
    int demand = edges.demand(piece.net(), edge);
    int others = Math.max(0, (int) Math.round(use[edge]) - (own ? demand : 0));
    double cost = edges.linkCost(link) + edges.crowding(edge, others, demand);
    return others + demand > edges.capacity(edge) ? FULL_EDGE * (cost + RouteChoice.INERTIA) : cost;
  }

  /** What the last LP's duals charge for a link; before the first, what the use says. */
  private double price(Piece piece, int link) {
    double weight = byUse.applyAsDouble(link);
    if (Grid.isVia(link) || Double.isInfinite(weight) || Double.isNaN(duals[Grid.edgeOf(link)])) {
      return weight;
    }
    int edge = Grid.edgeOf(link);
    return edges.linkCost(link) + Math.max(0, duals[edge]) * edges.demand(piece.net(), edge);
  }

  private void take(RouteChoice.Answer answer) {
    duals = answer.duals();
    Arrays.setAll(use, edges::use);
    for (int p = 0; p < pieces.size(); p++) {
      double[] shares = answer.shares()[p];
      for (int route = 0; route < shares.length; route++) {
        add(pieces.get(p), pieces.get(p).routes().get(route), shares[route] - (route == 0 ? 1 : 0));
      }
      favourite[p] = answer.favourite(p);
    }
  }

  private void add(Piece piece, int[] route, double share) {
    for (int link : route) {
      if (!Grid.isVia(link)) {
        use[Grid.edgeOf(link)] += share * edges.demand(piece.net(), Grid.edgeOf(link));
      }
    }
  }
}
