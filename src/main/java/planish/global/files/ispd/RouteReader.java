package planish.global.files.ispd;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import planish.format.InputException;
import planish.format.Limits;
import planish.format.NetNames;
import planish.format.Tokenizer;
import planish.global.files.RoutedDesign;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.Solution;

/** Reads an ISPD 2008 solution: for each net a header, its segments, and a line with "!". */
public final class RouteReader {
  private static final String OTHER_DESIGN = "Check that these routes were made for this design.";

  private final Tokenizer in;
  private final Design design;
  private final Grid grid;
  private final boolean flat;
  private final IntArrayList links = new IntArrayList();
  private String name = "";

  private RouteReader(Tokenizer in, Design design, boolean flat) {
    this.in = in;
    this.design = design;
    this.grid = design.grid();
    this.flat = flat;
  }

  /**
   * Reads the routes of a design.
   *
   * @param flat whether the layers mean nothing, so that any number will do for one
   */
  public static RoutedDesign read(Tokenizer in, Design design, Path designFile, boolean flat) {
    RouteReader reader = new RouteReader(in, design, flat);
    NetNames names = new NetNames(design.nets().size(), design.nets()::name, design.nets()::find);
    Solution solution = new Solution(design.nets().size());
    int[] lines = new int[solution.nets()];
    Map<Integer, IntArrayList> inParts = new HashMap<>();
    while (in.nextLine()) {
      int net = reader.header(names);
      lines[net] = lines[net] == 0 ? in.line() : lines[net];
      reader.segments();
      if (solution.route(net).length == 0) {
        solution.setRoute(net, sorted(reader.links));
      } else {
        IntArrayList parts =
            inParts.computeIfAbsent(net, unused -> new IntArrayList(solution.route(net)));
        parts.addAll(reader.links);
        reader.checkLength(parts);
      }
    }
    inParts.forEach((net, parts) -> solution.setRoute(net, sorted(parts)));
    RoutedDesign.SolutionFiles files =
        (same, refined, guides) ->
            Map.of(RouteWriter.FILE_NAME, out -> RouteWriter.write(design, refined, out));
    return new RoutedDesign(design, solution, null, designFile, in.file(), lines, files, List.of());
  }

  /** The numbers after the name go unread: routers disagree on them, and the name is enough. */
  private int header(NetNames names) {
    name = in.word("a net's name");
    int net = names.find(name);
    if (net >= 0) {
      return net;
    } else if (name.startsWith("(") || name.equals("!")) {
      throw in.error(
          in.quotedLine() + " stands outside any net", "A line with a net's name must come first.");
    }
    throw in.error("the design has no net " + InputException.quote(name), OTHER_DESIGN);
  }

  private static int[] sorted(IntArrayList links) {
    int[] route = links.toIntArray();
    Arrays.sort(route);
    return route;
  }

  /** Reads up to the net's "!". */
  private void segments() {
    links.clear();
    while (true) {
      if (!in.nextLine()) {
        in.requireLine("the '!' that closes net " + name);
      }
      if (in.skip('!')) {
        in.endLine();
        return;
      }
      int from = point();
      require('-');
      int to = point();
      in.endLine();
      add(Math.min(from, to), Math.max(from, to));
    }
  }

  private int point() {
    require('(');
    int x = in.integer("a segment's x", -Limits.COORDINATE, Limits.COORDINATE);
    require(',');
    int y = in.integer("a segment's y", -Limits.COORDINATE, Limits.COORDINATE);
    require(',');
    int layer = in.integer("a segment's layer", 0, Integer.MAX_VALUE);
    require(')');
    int column = design.geometry().indexOf(Grid.X, x);
    int row = design.geometry().indexOf(Grid.Y, y);
    if (column < 0 || row < 0 || (!flat && (layer < 1 || layer > grid.layers()))) {
      throw in.error(
          "net " + name + " leaves the grid at (" + x + "," + y + "," + layer + ")", OTHER_DESIGN);
    }
    return grid.node(column, row, Math.max(1, Math.min(layer, grid.layers())) - 1);
  }

  private void require(char mark) {
    if (!in.skip(mark)) {
      throw in.error(
          "net " + name + " has the line " + in.quotedLine(),
          "Write a segment as (x,y,layer)-(x,y,layer), and end each net with '!'.");
    }
  }

  private void add(int low, int high) {
    boolean alongX = grid.x(low) != grid.x(high);
    boolean alongY = grid.y(low) != grid.y(high);
    boolean up = grid.layer(low) != grid.layer(high);
    if ((alongX && alongY) || (up && (alongX || alongY))) {
      throw in.error(
          "net " + name + " has a diagonal segment " + in.quotedLine(),
          "Each segment must change only one of x, y and layer.");
    }
    int axis = alongX ? Grid.X : alongY ? Grid.Y : Grid.UP;
    for (int node = low; node < high; node += grid.stride(axis)) {
      links.add(Grid.link(node, axis));
    }
    checkLength(links);
  }

  private void checkLength(IntArrayList route) {
    if (route.size() > Limits.LINKS_PER_NET) {
      throw in.error(
          "net " + name + " is too long",
          "The most wire and vias in one net is " + Limits.LINKS_PER_NET + ".");
    }
  }
}
