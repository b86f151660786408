package planish.global.files.ispd;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import planish.format.TextOutput;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.Runs;
import planish.global.model.Solution;

/** Writes an ISPD 2008 solution: the longest straight segments, between g-cell centres. */
public final class RouteWriter {
  public static final String FILE_NAME = "refined.route";

  private RouteWriter() {}

  /** Writes every net, so that one without a route stands there with no segments. */
  public static void write(Design design, Solution solution, TextOutput out) {
    Grid grid = design.grid();
    IntArrayList ends = new IntArrayList();
    Runs.Sink collect =
        (node, axis, length) -> {
          ends.add(node);
          ends.add(node + length * grid.stride(axis));
        };
    for (int net = 0; net < solution.nets(); net++) {
      int[] route = solution.route(net);
      ends.clear();
      Runs.of(grid, route, collect);
      // A frozen net keeps its repeats, since they count in the figures.
      for (int i = 1; i < route.length; i++) {
        if (route[i] == route[i - 1]) {
          collect.add(Grid.start(route[i]), Grid.axis(route[i]), 1);
        }
      }
      out.put(design.nets().name(net)).put(' ').number(design.nets().fileId(net));
      out.put(' ').number(ends.size() / 2).put('\n');
      for (int i = 0; i < ends.size(); i += 2) {
        point(design, ends.getInt(i), out).put('-');
        point(design, ends.getInt(i + 1), out).put('\n');
      }
      out.put('!').put('\n');
    }
  }

  private static TextOutput point(Design design, int node, TextOutput out) {
    Grid grid = design.grid();
    out.put('(').number((long) Math.floor(design.geometry().centre(Grid.X, grid.x(node))));
    out.put(',').number((long) Math.floor(design.geometry().centre(Grid.Y, grid.y(node))));
    return out.put(',').number(grid.layer(node) + 1).put(')');
  }
}
