package planish.spread;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import planish.model.Grid;

/** Solves one subregion: a run of LPs that grows the candidate routes, and then a MILP. */
final class SubregionSolver {
  /** How much dearer than anything else a wire is on an edge with no room, for finding routes. */
  private static final double NO_ROOM = 10;

  /** A share of a route that is only the solver's rounding. */
  private static final double UNUSED = 1e-6;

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
  }

  /** By piece, the candidate that it should take. */
  int[] solve() {
    for (int round = 0; round < settings.rounds(); round++) {
      boolean grew = false;
      for (int piece : critical()) {
        grew |= grow(piece);
      }
      if (!grew) {
        break;
      }
      relax();
    }
    int[] open = open();
    int[] chosen = new int[pieces.size()];
    if (open.length > 0) {
      int[] whole = RouteChoice.whole(edges, select(open), settings.nodes());
      IntStream.range(0, open.length).forEach(i -> chosen[open[i]] = whole[i]);
    }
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
    int[] order = IntStream.range(0, fullest.length).toArray();
    // Edges that stay full would otherwise pick the same pieces in every round.
    IntArrays.mergeSort(order, (a, b) -> tries[a] - tries[b]);
    IntArrays.mergeSort(order, (a, b) -> Double.compare(fullest[b], fullest[a]));
    return Arrays.copyOf(order, Math.min(order.length, settings.criticalNets()));
  }

  private boolean grow(int p) {
    Piece piece = pieces.get(p);
    tries[p]++;
    int[] best = piece.routes().get(favourite[p]);
    IntToDoubleFunction byUse = remembered(link -> weight(piece, best, link));
    boolean grew = offer(piece, candidates.overLightestLayers(piece.terminals(), byUse), byUse);
    grew |= offer(piece, candidates.withSegmentsMoved(piece.terminals(), best, byUse), byUse);
    if (settings.duals()) {
      IntToDoubleFunction byDual = remembered(link -> price(piece, link, byUse));
      int[] priced = candidates.inSpace(piece.terminals(), byDual);
      // A route can better the LP only if its reduced cost is negative.
      double reduced =
          Arrays.stream(priced).mapToDouble(byDual).sum()
              - Arrays.stream(best).mapToDouble(byDual).sum();
      grew |= reduced < -RouteChoice.INERTIA && piece.offer(priced);
    }
    return grew;
  }

  /** The paper's candidates get their vias without a look at the weights, which may bar them. */
  private static boolean offer(Piece piece, int[] route, IntToDoubleFunction weight) {
    return Arrays.stream(route).mapToDouble(weight).allMatch(Double::isFinite)
        && piece.offer(route);
  }

  private IntToDoubleFunction remembered(IntToDoubleFunction weight) {
    double[] known = new double[Grid.link(edges.grid.nodes(), 0)];
    Arrays.fill(known, -1);
    return link -> {
      if (known[link] < 0) {
        known[link] = weight.applyAsDouble(link);
      }
      return known[link];
    };
  }

  /** What a link would cost the piece at the last LP's use, with its favourite route lifted. */
  private double weight(Piece piece, int[] lifted, int link) {
    boolean own = Arrays.binarySearch(lifted, link) >= 0;
    if (!own && !edges.admits(piece.net(), link)) {
      return Double.POSITIVE_INFINITY;
    } else if (Grid.isVia(link)) {
      return edges.linkCost(link);
    }
    int edge = Grid.edgeOf(link);
    int demand = edges.demand(piece.net(), edge);
    int others = Math.max(0, (int) Math.round(use[edge]) - (own ? demand : 0));
    double cost = edges.linkCost(link) + edges.crowding(edge, others, demand);
    return others + demand > edges.capacity(edge) ? NO_ROOM * (cost + RouteChoice.INERTIA) : cost;
  }

  /** What the last LP's duals charge for a link; where it had no row, what the use says. */
  private double price(Piece piece, int link, IntToDoubleFunction byUse) {
    double weight = byUse.applyAsDouble(link);
    if (Grid.isVia(link) || Double.isInfinite(weight) || Double.isNaN(duals[Grid.edgeOf(link)])) {
      return weight;
    }
    int edge = Grid.edgeOf(link);
    return edges.linkCost(link) + Math.max(0, duals[edge]) * edges.demand(piece.net(), edge);
  }

  private void relax() {
    int[] open = open();
    RouteChoice.Answer answer = RouteChoice.relaxed(edges, select(open));
    duals = answer.duals();
    Arrays.setAll(use, edges::use);
    for (int i = 0; i < open.length; i++) {
      Piece piece = pieces.get(open[i]);
      double[] shares = answer.shares()[i];
      int[] best = piece.routes().get(answer.favourite(i));
      for (int route = shares.length - 1; route >= 0; route--) {
        add(piece, piece.routes().get(route), shares[route] - (route == 0 ? 1 : 0));
        // Routes that the LP has no use for would only slow the next ones, and the MILP.
        if (route > 0 && shares[route] < UNUSED) {
          piece.routes().remove(route);
        }
      }
      favourite[open[i]] = piece.routes().indexOf(best);
    }
  }

  private void add(Piece piece, int[] route, double share) {
    for (int link : route) {
      if (!Grid.isVia(link)) {
        use[Grid.edgeOf(link)] += share * edges.demand(piece.net(), Grid.edgeOf(link));
      }
    }
  }

  /** The pieces that have a choice. */
  private int[] open() {
    return IntStream.range(0, pieces.size())
        .filter(p -> pieces.get(p).routes().size() > 1)
        .toArray();
  }

  private List<Piece> select(int[] numbers) {
    return Arrays.stream(numbers).mapToObj(pieces::get).toList();
  }
}
