package planish.format.lefdef;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import planish.model.Grid;
import planish.model.NodeIndex;

/**
 * The nodes from which each pin of one net can be reached: its <i>accesses</i>. A pin's are
 * consecutive, best first. One instance serves net after net.
 *
 * <p>The best is where OpenROAD puts a pin that has no access points yet: on its top layer, in the
 * g-cell that holds the middles of most of its rectangles. Its reader of segments looks there.
 */
final class PinAccess {
  /** How many pins may move over to free one for a leaf. Longer chains do not occur in cells. */
  private static final int LONGEST_CHAIN = 8;

  /** One node of one pin, with the largest piece of the pin that lies in it. */
  private static final class Access {
    final int node;
    int votes;
    int firstVote = Integer.MAX_VALUE;
    Shape piece;

    Access(int node, Shape piece) {
      this.node = node;
      this.piece = piece;
    }
  }

  private final GCells cells;
  private final Grid grid;
  private final Comparator<Access> bestFirst;
  private final NodeIndex seen = new NodeIndex();
  private final List<Access> accesses = new ArrayList<>();
  private final IntArrayList starts = new IntArrayList();

  PinAccess(GCells cells) {
    this.cells = cells;
    this.grid = cells.grid();
    bestFirst =
        Comparator.<Access>comparingInt(access -> -grid.layer(access.node))
            .thenComparingInt(access -> -access.votes)
            .thenComparingInt(access -> access.firstVote)
            .thenComparingLong(access -> -area(access.piece));
  }

  /** Takes pins that are all placed. */
  PinAccess of(List<Layout.Terminal> terminals) {
    accesses.clear();
    starts.clear();
    starts.add(0);
    for (Layout.Terminal terminal : terminals) {
      int start = accesses.size();
      seen.clear(4);
      List<Shape> shapes = terminal.pin().shapes();
      for (int i = 0; i < shapes.size(); i++) {
        add(terminal.component().place(shapes.get(i)), i, start);
      }
      accesses.subList(start, accesses.size()).sort(bestFirst);
      starts.add(accesses.size());
    }
    return this;
  }

  int pins() {
    return starts.size() - 1;
  }

  int first(int pin) {
    return starts.getInt(pin);
  }

  /** One past the pin's last access. */
  int end(int pin) {
    return starts.getInt(pin + 1);
  }

  int node(int access) {
    return accesses.get(access).node;
  }

  /** A point of the pin inside the access's g-cell. */
  int position(int access, int axis) {
    return accesses.get(access).piece.middle(axis);
  }

  /**
   * Chooses each pin's access for these guides or this route: the best that they cover, or the best
   * of all if they miss the pin. A leaf is there to serve a pin, so pins then move to the leaves
   * that have none. With nothing to go by, the pins meet in one g-cell if they can.
   */
  int[] choose(NetGraph graph) {
    int[] chosen = new int[pins()];
    if (graph.size() == 0) {
      return chooseTogether(chosen);
    }
    int[] served = new int[graph.size()];
    boolean choice = false;
    for (int pin = 0; pin < pins(); pin++) {
      chosen[pin] = first(pin);
      int covered = 0;
      for (int access = first(pin); access < end(pin); access++) {
        int vertex = graph.vertexAt(node(access));
        if (vertex >= 0 && covered++ == 0) {
          chosen[pin] = access;
          served[vertex]++;
        }
      }
      choice |= covered > 1;
    }
    if (choice) {
      new Leaves(graph, chosen, served).serveAll();
    }
    return chosen;
  }

  private int[] chooseTogether(int[] chosen) {
    for (int access = first(0); access < end(0); access++) {
      int pin = 0;
      while (pin < pins() && (chosen[pin] = accessIn(pin, grid.cell(node(access)))) >= 0) {
        pin++;
      }
      if (pin == pins()) {
        return chosen;
      }
    }
    Arrays.setAll(chosen, this::first);
    return chosen;
  }

  private int accessIn(int pin, int cell) {
    for (int access = first(pin); access < end(pin); access++) {
      if (grid.cell(node(access)) == cell) {
        return access;
      }
    }
    return -1;
  }

  private void add(Shape shape, int order, int start) {
    int middleX = cells.alongX().index(shape.middle(Grid.X));
    int middleY = cells.alongY().index(shape.middle(Grid.Y));
    for (int y = cells.first(shape, Grid.Y); y <= cells.last(shape, Grid.Y); y++) {
      for (int x = cells.first(shape, Grid.X); x <= cells.last(shape, Grid.X); x++) {
        Shape piece =
            new Shape(
                shape.layer(),
                inside(shape.left(), Grid.X, x),
                inside(shape.bottom(), Grid.Y, y),
                inside(shape.right(), Grid.X, x),
                inside(shape.top(), Grid.Y, y));
        int node = grid.node(x, y, shape.layer());
        int number = start + seen.add(node);
        if (number == accesses.size()) {
          accesses.add(new Access(node, piece));
        }
        Access access = accesses.get(number);
        access.piece = area(piece) > area(access.piece) ? piece : access.piece;
        if (x == middleX && y == middleY) {
          access.votes++;
          access.firstVote = Math.min(access.firstVote, order);
        }
      }
    }
  }

  private int inside(int coordinate, int axis, int index) {
    GCells.Division along = cells.along(axis);
    return Math.max(along.line(index), Math.min(along.line(index + 1) - 1, coordinate));
  }

  private static long area(Shape shape) {
    return shape.size(Grid.X) * shape.size(Grid.Y);
  }

  /** Matches leaves to pins by augmenting paths. */
  private final class Leaves {
    private final NetGraph graph;
    private final int[] chosen;
    private final int[] served;

    // The accesses at each vertex, as linked lists.
    private final int[] head;
    private final int[] next = new int[accesses.size()];
    private final int[] pinOf = new int[accesses.size()];

    /** By pin, one more than the leaf whose search last tried to move it. */
    private final int[] tried = new int[pins()];

    Leaves(NetGraph graph, int[] chosen, int[] served) {
      this.graph = graph;
      this.chosen = chosen;
      this.served = served;
      head = new int[graph.size()];
      Arrays.fill(head, -1);
      for (int pin = pins() - 1; pin >= 0; pin--) {
        for (int access = first(pin); access < end(pin); access++) {
          int vertex = graph.vertexAt(node(access));
          if (vertex >= 0) {
            pinOf[access] = pin;
            next[access] = head[vertex];
            head[vertex] = access;
          }
        }
      }
    }

    /** Goes by pin and not by vertex, so that the order of a file's lines changes nothing. */
    void serveAll() {
      for (Access access : accesses) {
        int vertex = graph.vertexAt(access.node);
        if (vertex >= 0 && served[vertex] == 0 && graph.isLeaf(vertex)) {
          serve(vertex, vertex + 1, LONGEST_CHAIN);
        }
      }
    }

    private boolean serve(int leaf, int search, int moves) {
      for (int access = head[leaf]; moves > 0 && access >= 0; access = next[access]) {
        int pin = pinOf[access];
        int from = graph.vertexAt(node(chosen[pin]));
        if (tried[pin] != search && from != leaf) {
          tried[pin] = search;
          if (served[from] > 1 || !graph.isLeaf(from) || serve(from, search, moves - 1)) {
            served[from]--;
            served[leaf]++;
            chosen[pin] = access;
            return true;
          }
        }
      }
      return false;
    }
  }
}
