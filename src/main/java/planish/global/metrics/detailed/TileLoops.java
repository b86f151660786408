package planish.global.metrics.detailed;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import planish.chip.DisjointSets;
import planish.global.model.Grid;
import planish.global.model.NodeIndex;
import planish.global.model.RouteTree;
import planish.global.model.Sides;

/**
 * Finds the loops that the detailed router will close in a net. It joins any two parts of a net
 * that touch inside a {@link Tiles tile}, even at a corner, and even if the net's tree joins them
 * outside it. It then cuts the loop somewhere, and marks each piece that it removed.
 *
 * <p>Where a net is on both sides of a seam without crossing there, the router may take that way
 * for its own tree, and close a loop too. That is a <i>shortcut</i>.
 *
 * <p>One instance serves net after net, on one thread.
 */
public final class TileLoops {
  private final Grid grid;
  private final NodeIndex cells = new NodeIndex();
  private final IntArrayList loops = new IntArrayList();
  private final IntArrayList shortcuts = new IntArrayList();

  /** The parts of the net, over its vertices. */
  private DisjointSets parts = new DisjointSets(0);

  /** By g-cell, one of its vertices. */
  private int[] vertexIn = new int[0];

  /** By g-cell, the sides on which the net has wires there. */
  private int[] wires = new int[0];

  public TileLoops(Grid grid) {
    this.grid = grid;
  }

  /** A node of each loop of the last tree. */
  public IntList loops() {
    return loops;
  }

  public IntList shortcuts() {
    return shortcuts;
  }

  public TileLoops of(RouteTree tree) {
    loops.clear();
    shortcuts.clear();
    if (wires.length < tree.size()) {
      vertexIn = new int[2 * tree.size()];
      wires = new int[2 * tree.size()];
    }
    parts = new DisjointSets(tree.size());
    for (int v = 1; v < tree.size(); v++) {
      if (!Tiles.isCrossedBy(grid, tree.link(v))) {
        parts.join(v, tree.parent(v));
      }
    }
    if (parts.count() > 1) {
      cells.clear(tree.size());
      for (int v = 0; v < tree.size(); v++) {
        visit(tree.node(v), v, tree.mask(v));
      }
      for (int number = 0; number < cells.size(); number++) {
        addShortcuts(tree.node(vertexIn[number]), wires[number]);
      }
    }
    return this;
  }

  private void addShortcuts(int node, int mask) {
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      if (!Sides.has(mask, Sides.forward(axis))
          && Tiles.isCrossedBy(grid, Grid.link(node, axis))
          && grid.hasNext(node, axis)
          && cells.find(grid.cell(node + grid.stride(axis))) >= 0) {
        shortcuts.add(node);
      }
    }
  }

  private void visit(int node, int vertex, int mask) {
    int cell = grid.cell(node);
    int known = cells.size();
    int number = cells.add(cell);
    wires[number] = (number < known ? wires[number] : 0) | mask;
    if (number < known) {
      join(vertex, vertexIn[number], node);
      return;
    }
    vertexIn[number] = vertex;
    int seams = Tiles.seams(grid.x(node), grid.y(node));
    for (int dy = -step(seams, node, Sides.backward(Grid.Y));
        dy <= step(seams, node, Sides.forward(Grid.Y));
        dy++) {
      for (int dx = -step(seams, node, Sides.backward(Grid.X));
          dx <= step(seams, node, Sides.forward(Grid.X));
          dx++) {
        int other = cells.find(cell + dy * grid.columns() + dx);
        if (other >= 0) {
          join(vertex, vertexIn[other], node);
        }
      }
    }
  }

  /** 1 if the tile goes on at that side of a node, and else 0. */
  private int step(int seams, int node, int side) {
    return Sides.has(seams, side)
            || (Sides.isForward(side) && !grid.hasNext(node, Sides.axis(side)))
        ? 0
        : 1;
  }

  private void join(int a, int b, int node) {
    if (parts.join(a, b)) {
      loops.add(node);
    }
  }
}
