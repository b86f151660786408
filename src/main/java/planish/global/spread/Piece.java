package planish.global.spread;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import planish.global.model.Grid;
import planish.global.model.RouteTree;

/**
 * A connected part of a net inside a subregion, in that subregion's inner numbers.
 *
 * @param terminals its pins, and the pseudo-terminals at which the net leaves the subregion
 * @param routes its candidate routes, each of sorted links; the first is the present one
 */
record Piece(int net, int[] terminals, List<int[]> routes) {
  /** Cuts out the pieces of a net that have a wire. */
  static List<Piece> cut(Grid grid, Subregion box, int net, RouteTree tree) {
    List<IntArrayList> links = new ArrayList<>();
    List<IntArrayList> terminals = new ArrayList<>();
    int[] pieceOf = new int[tree.size()];
    int[] inner = new int[tree.size()];
    int[] innerLinks = new int[tree.size()];
    for (int v = 0; v < tree.size(); v++) {
      inner[v] = box.innerNode(grid, tree.node(v));
      int parent = tree.parent(v);
      if (inner[v] >= 0 && v > 0 && inner[parent] >= 0) {
        pieceOf[v] = pieceOf[parent];
        links
            .get(pieceOf[v])
            .add(Grid.link(Math.min(inner[v], inner[parent]), Grid.axis(tree.link(v))));
        innerLinks[v]++;
        innerLinks[parent]++;
      } else if (inner[v] >= 0) {
        pieceOf[v] = links.size();
        links.add(new IntArrayList());
        terminals.add(new IntArrayList());
      }
    }
    for (int v = 0; v < tree.size(); v++) {
      boolean leaves = innerLinks[v] < Integer.bitCount(tree.mask(v));
      if (inner[v] >= 0 && (v == 0 || tree.sinks(v) > 0 || leaves)) {
        terminals.get(pieceOf[v]).add(inner[v]);
      }
    }
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < links.size(); i++) {
      int[] route = links.get(i).intStream().sorted().toArray();
      if (!Arrays.stream(route).allMatch(Grid::isVia)) {
        pieces.add(new Piece(net, terminals.get(i).toIntArray(), new ArrayList<>(List.of(route))));
      }
    }
    return pieces;
  }

  /** Adds a candidate, unless it is none or the piece has it. */
  boolean offer(int[] route) {
    return route.length > 0
        && routes.stream().noneMatch(known -> Arrays.equals(known, route))
        && routes.add(route);
  }

  /** This piece with only the candidates of these numbers. */
  Piece with(int[] numbers) {
    return new Piece(net, terminals, Arrays.stream(numbers).mapToObj(routes::get).toList());
  }
}
