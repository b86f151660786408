package planish.spread;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import planish.model.Design;
import planish.model.Grid;
import planish.model.RouteTree;
import planish.search.Move;
import planish.search.Stage;
import planish.search.Workspace;

/**
 * Reshapes the congestion of the fullest subregions by linear programming, without adding overflow.
 * (Shi, Davoodi and Linderoth, a procedure for improving the distribution of congestion.)
 *
 * <p>Each subregion is cut out with its nets' crossings as pseudo-terminals, and solved alone by
 * {@link SubregionSolver}; the answers go in by rank. The programs know wire, vias, the congestion
 * curve and local conflicts, but neither delay nor via overflow.
 *
 * @param side of a subregion, in g-cells
 * @param coverage the share of the grid that the subregions cover
 * @param rounds LPs for each subregion
 * @param criticalNets the pieces that get new candidates in a round
 * @param duals whether the LP's duals price a third candidate, beside the paper's two
 * @param nodes branch-and-bound nodes for the MILP
 * @param checked whether an answer must also lower the whole shared cost and keep to the limits
 */
public record SubregionLp(
    int side,
    double coverage,
    int rounds,
    int criticalNets,
    boolean duals,
    int nodes,
    boolean checked)
    implements Stage {

  /** Subregions solved between two lines of progress, for each thread. */
  private static final int WAVE = 4;

  /** A piece's present links and those that take their place, in the whole grid's numbers. */
  private record Swap(int net, int[] out, int[] in) {}

  @Override
  public void run(Workspace work) {
    List<Subregion> boxes = Subregion.ranked(work, side, coverage);
    List<List<Piece>> pieces = cut(work, boxes);
    Swap[][] swaps = new Swap[boxes.size()][];
    int wave = WAVE * work.workers().count();
    for (int done = 0; done < boxes.size(); done += wave) {
      work.progress(done + " of " + boxes.size() + " subregions solved");
      int first = done;
      work.workers()
          .forEach(
              Math.min(wave, boxes.size() - done),
              (worker, i) ->
                  swaps[first + i] = solve(work, boxes.get(first + i), pieces.get(first + i)));
    }
    for (Swap[] answer : swaps) {
      commit(work, answer);
    }
    work.report("subregions", boxes.size());
  }

  private List<List<Piece>> cut(Workspace work, List<Subregion> boxes) {
    Design design = work.design();
    Grid grid = design.grid();
    int[] boxAt = new int[grid.cells()];
    Arrays.fill(boxAt, -1);
    List<List<Piece>> pieces = new ArrayList<>();
    for (Subregion box : boxes) {
      for (int y = box.bottom(); y < box.bottom() + box.rows(); y++) {
        int first = grid.cell(grid.node(box.left(), y, 0));
        Arrays.fill(boxAt, first, first + box.columns(), pieces.size());
      }
      pieces.add(new ArrayList<>());
    }
    RouteTree tree = new RouteTree(design);
    for (int net : checked ? work.movableNets() : work.carefreeNets()) {
      int[] route = work.solution().route(net);
      int[] visited =
          Arrays.stream(route)
              .map(link -> boxAt[grid.cell(Grid.start(link))])
              .filter(box -> box >= 0)
              .distinct()
              .toArray();
      if (visited.length > 0) {
        tree.of(net, route);
      }
      for (int box : visited) {
        pieces.get(box).addAll(Piece.cut(grid, boxes.get(box), net, tree));
      }
    }
    return pieces;
  }

  private Swap[] solve(Workspace work, Subregion box, List<Piece> pieces) {
    Grid grid = work.design().grid();
    int[] chosen = new SubregionSolver(this, new InnerEdges(work, box), pieces).solve();
    return IntStream.range(0, chosen.length)
        .filter(p -> chosen[p] > 0)
        .mapToObj(
            p -> {
              Piece piece = pieces.get(p);
              return new Swap(
                  piece.net(),
                  Arrays.stream(piece.routes().get(0))
                      .map(link -> box.outerLink(grid, link))
                      .toArray(),
                  Arrays.stream(piece.routes().get(chosen[p]))
                      .map(link -> box.outerLink(grid, link))
                      .toArray());
            })
        .toArray(Swap[]::new);
  }

  /** Two new pieces of one net may touch; the move prunes that loop, which only frees tracks. */
  private void commit(Workspace work, Swap[] answer) {
    Map<Integer, IntOpenHashSet> links = new TreeMap<>();
    for (Swap swap : answer) {
      IntOpenHashSet route =
          links.computeIfAbsent(swap.net(), net -> new IntOpenHashSet(work.solution().route(net)));
      Arrays.stream(swap.out()).forEach(route::remove);
    }
    for (Swap swap : answer) {
      Arrays.stream(swap.in()).forEach(Objects.requireNonNull(links.get(swap.net()))::add);
    }
    List<Move> moves = new ArrayList<>();
    links.forEach((net, route) -> moves.add(work.view(0, net).moveTo(route.toIntArray())));
    if (!checked) {
      moves.forEach(work::force);
    } else if (!work.tryMoves(moves)) {
      moves.forEach(work::tryMove);
    }
  }
}
