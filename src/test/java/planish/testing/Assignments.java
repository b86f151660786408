package planish.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import planish.global.model.Design;
import planish.global.model.Grid;

/** Brute force: every layer assignment of a route that is a tree when seen from above. */
public final class Assignments {
  private Assignments() {}

  /** All routes with these wires' places, each wire on any layer whose edge has capacity. */
  public static List<int[]> of(Design design, int net, int[] route) {
    int[] wires = Arrays.stream(route).filter(link -> !Grid.isVia(link)).toArray();
    List<int[]> all = new ArrayList<>();
    place(design, wires, 0, placed -> all.add(withVias(design, net, placed)));
    return all;
  }

  /** Whether no g-cell is visited twice. */
  public static boolean projectsToTree(Design design, int[] route) {
    Grid grid = design.grid();
    long cells =
        Arrays.stream(route)
            .flatMap(link -> Arrays.stream(new int[] {Grid.start(link), grid.end(link)}))
            .map(grid::cell)
            .distinct()
            .count();
    return Arrays.stream(route).filter(link -> !Grid.isVia(link)).count() + 1 == cells;
  }

  private static void place(Design design, int[] wires, int next, Consumer<int[]> sink) {
    if (next == wires.length) {
      sink.accept(wires);
      return;
    }
    Grid grid = design.grid();
    for (int layer = 0; layer < grid.layers(); layer++) {
      int[] moved = wires.clone();
      moved[next] =
          Grid.link(
              grid.nodeOfCell(grid.cell(Grid.start(wires[next])), layer), Grid.axis(wires[next]));
      if (moved[next] == wires[next] || design.capacity()[Grid.edgeOf(moved[next])] > 0) {
        place(design, moved, next + 1, sink);
      }
    }
  }

  private static int[] withVias(Design design, int net, int[] wires) {
    Grid grid = design.grid();
    List<Integer> nodes = new ArrayList<>();
    List<Integer> links = new ArrayList<>();
    for (int wire : wires) {
      links.add(wire);
      nodes.addAll(List.of(Grid.start(wire), grid.end(wire)));
    }
    for (int pin = design.nets().firstPin(net); pin < design.nets().endPin(net); pin++) {
      nodes.add(design.nets().pinNode(pin));
    }
    Map<Integer, IntSummaryStatistics> stacks = new TreeMap<>();
    nodes.forEach(
        node ->
            stacks
                .computeIfAbsent(grid.cell(node), cell -> new IntSummaryStatistics())
                .accept(node));
    for (IntSummaryStatistics stack : stacks.values()) {
      for (int node = stack.getMin(); node < stack.getMax(); node++) {
        links.add(Grid.link(node, Grid.UP));
      }
    }
    return links.stream().mapToInt(link -> link).sorted().toArray();
  }
}
