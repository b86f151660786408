package planish.global.trees;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import planish.chip.Layout;
import planish.global.model.Grid;
import planish.global.survey.GCells;
import planish.global.survey.PinAccess;

/** Chooses the access at which a route joins each pin. One instance serves net after net. */
final class PinChoice extends PinAccess {
  /** How many pins may move over to free one for a leaf. Longer chains do not occur in cells. */
  private static final int LONGEST_CHAIN = 8;

  private final Grid grid;

  PinChoice(Layout layout, GCells cells, int topLayer) {
    super(layout, cells, topLayer);
    grid = cells.grid();
  }

  /**
   * Chooses each pin's access for these guides or this route: the best that they cover, or the best
   * of all if they miss the pin. A leaf is there to serve a pin, so pins then move to the leaves
   * that have none. With nothing to go by, the pins meet in one g-cell if they can.
   *
   * @return an access for each pin, and then the further ones at which a pin is reached too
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
    if (!choice) {
      return chosen;
    }
    new Leaves(graph, chosen, served).serveAll();
    IntArrayList all = new IntArrayList(chosen);
    for (int pin = 0; pin < pins(); pin++) {
      addFurther(graph, pin, served, all);
    }
    return all.toIntArray();
  }

  /**
   * Adds the other places at which a pin is reached on purpose. For a standard cell, that is a leaf
   * on another port. For any other pin it is each port, each leaf, and where OpenROAD looks.
   */
  private void addFurther(NetGraph graph, int pin, int[] served, IntArrayList chosen) {
    long reached = ports(chosen.getInt(pin));
    for (boolean leaves : new boolean[] {true, false}) {
      for (int access = first(pin); access < end(pin); access++) {
        int vertex = graph.vertexAt(node(access));
        if (vertex < 0 || served[vertex] > 0 || graph.isLeaf(vertex) != leaves) {
          continue;
        }
        boolean another = (ports(access) & ~reached) != 0;
        if (isAtRim(pin)
            ? another || leaves || access == first(pin) || isWhereTold(pin, access)
            : another && leaves) {
          chosen.add(access);
          served[vertex]++;
          reached |= ports(access);
        }
      }
    }
  }

  private boolean isWhereTold(int pin, int access) {
    return isTold(pin) && grid.cell(node(access)) == grid.cell(node(first(pin)));
  }

  /** Whether some guides reach a pin in the g-cell that the global router named. */
  boolean isMetWhereTold(int pin, NetGraph graph) {
    return IntStream.range(first(pin), end(pin))
        .anyMatch(access -> isWhereTold(pin, access) && graph.vertexAt(node(access)) >= 0);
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

  /** Matches leaves to pins by augmenting paths. */
  private final class Leaves {
    private final NetGraph graph;
    private final int[] chosen;
    private final int[] served;

    // The accesses at each vertex, as linked lists.
    private final int[] head;
    private final int[] next = new int[size()];
    private final int[] pinOf = new int[size()];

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
      for (int access = 0; access < size(); access++) {
        int vertex = graph.vertexAt(node(access));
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
