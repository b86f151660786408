package planish.global.trees;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import planish.chip.DisjointSets;
import planish.chip.Layout;
import planish.chip.Shape;
import planish.global.model.Grid;
import planish.global.model.Legality;
import planish.global.model.Sides;
import planish.global.model.Solution;

/** Turns each net's guides or segments into links, and decides which nets are ours to refine. */
public final class RouteFinder {
  /** What becomes of a net of the DEF. */
  public enum Fate {
    WHOLE(""),
    /** It should have a route that joins its pins, and has not. */
    BROKEN(""),
    SPECIAL("power or special"),
    SINGLE("with fewer than two pins"),
    UNPLACED("with a pin that is unplaced or has no metal"),
    PREROUTED("already wired in the DEF"),
    ABUTTED("joined by abutment"),
    FED_THROUGH("in pieces that only a pin joins");

    private final String reason;

    Fate(String reason) {
      this.reason = reason;
    }

    public boolean isLeftOut() {
      return !reason.isEmpty();
    }

    /** Why such nets are left out, to follow their number. */
    public String reason() {
      return reason;
    }
  }

  /** The most pins of a net that is tested for abutment, pair by pair. */
  private static final int ABUTTED_PINS = 1000;

  private final Layout layout;
  private final NetBoxes boxes;
  private final Grid grid;

  private final NetGraph graph;
  private final PinChoice pins;
  private final GuideTree tree;
  private final Legality legality;
  private int[] links = Solution.UNROUTED;

  RouteFinder(Layout layout, NetBoxes boxes, PinChoice pins, int[] capacity, Legality legality) {
    this.layout = layout;
    this.boxes = boxes;
    grid = boxes.grid();

    graph = new NetGraph(grid);
    this.pins = pins;
    this.legality = legality;
    tree = new GuideTree(grid, capacity, legality, boxes.hasRegions());
  }

  /** The sorted links of the last net. */
  int[] links() {
    return links;
  }

  Fate find(int net) {
    Layout.Net of = layout.nets.get(net);
    boolean segments = boxes.segments();
    links = segments ? boxes.links(net) : Solution.UNROUTED;
    if (of.special() || of.terminals().size() < 2) {
      return of.special() ? Fate.SPECIAL : Fate.SINGLE;
    } else if (!of.terminals().stream().allMatch(Layout.Terminal::isPlaced)) {
      return Fate.UNPLACED;
    }
    pins.of(of.terminals());
    if (boxes.count(net) > 0) {
      if (segments ? isJoined(graph.ofLinks(links), false) : findTree(net)) {
        return links.length > 0 ? Fate.WHOLE : unrouted(of);
      }
      links = segments ? links : allDrawn();
      if (isJoined(graph, true)) {
        return Fate.FED_THROUGH;
      } else if (links.length > 0) {
        return Fate.BROKEN;
      }
    }
    return unrouted(of);
  }

  private Fate unrouted(Layout.Net net) {
    if (net.wiring() != Layout.Wiring.NONE) {
      return Fate.PREROUTED;
    } else if (inOneCell(pins.choose(graph.ofLinks(Solution.UNROUTED)))) {
      return Fate.WHOLE;
    }
    return isAbutted(net.terminals()) ? Fate.ABUTTED : Fate.BROKEN;
  }

  /** The guides show where their router joined each pin, and OpenROAD will look there again. */
  private boolean findTree(int net) {
    graph.ofGuides(boxes, net);
    for (int pin = 0; pin < pins.pins(); pin++) {
      // Pin access that ran after global routing may have moved it.
      if (pins.isTold(pin) && !pins.isMetWhereTold(pin, graph)) {
        graph.reach(pins.node(pins.first(pin)));
      }
    }
    boolean whole = grow(net) || (graph.bridgeCorners() && grow(net));
    if (!whole) {
      graph.ofGuides(boxes, net);
    } else if (Arrays.stream(links).allMatch(Grid::isVia)) {
      links = viaStack(net, tree.root());
    }
    return whole;
  }

  private boolean grow(int net) {
    int[] chosen = pins.choose(graph);
    links = tree.find(net, graph, pins, chosen);
    // Guides in pieces may still join every pin in other places, but must not lose a port by it.
    if (!tree.isWhole() && chosen.length == pins.pins()) {
      links = tree.find(net, graph, pins, null);
    }
    return tree.isWhole();
  }

  /**
   * A net inside one g-cell is wired on the layers above its pins, so it keeps those vias. Old
   * routers leave it on its pins' layer, where OpenROAD may find no way to join them; it then gets
   * the vias up to the lowest layer for wires.
   */
  private int[] viaStack(int net, int node) {
    int at = node;
    while (graph.vertexAt(at - 1) >= 0 && grid.layer(at) > 0) {
      at--;
    }
    int lowest =
        IntStream.range(0, grid.layers())
            .filter(layer -> legality.inRange(net, layer))
            .findFirst()
            .orElse(0);
    IntArrayList vias = new IntArrayList();
    for (;
        grid.hasNext(at, Grid.UP)
            && (graph.vertexAt(at + 1) >= 0 || (graph.size() == 1 && grid.layer(at) < lowest));
        at++) {
      vias.add(Grid.link(at, Grid.UP));
    }
    return vias.toIntArray();
  }

  private int[] allDrawn() {
    IntArrayList drawn = new IntArrayList();
    for (int vertex = 0; vertex < graph.size(); vertex++) {
      for (int axis = Grid.X; axis <= Grid.UP; axis++) {
        if (Sides.has(graph.mask(vertex), Sides.forward(axis))) {
          drawn.add(Grid.link(graph.node(vertex), axis));
        }
      }
    }
    return drawn.intStream().sorted().toArray();
  }

  /**
   * Whether the drawn links are one piece that covers every pin, with or without the pins' help.
   */
  private boolean isJoined(NetGraph of, boolean throughPins) {
    DisjointSets pieces = new DisjointSets(of.size());
    for (int vertex = 0; vertex < of.size(); vertex++) {
      for (int axis = Grid.X; axis <= Grid.UP; axis++) {
        if (Sides.has(of.mask(vertex), Sides.forward(axis))) {
          pieces.join(vertex, of.vertexAt(of.node(vertex) + grid.stride(axis)));
        }
      }
    }
    for (int pin = 0; pin < pins.pins(); pin++) {
      int first = -1;
      for (int access = pins.first(pin); access < pins.end(pin); access++) {
        int vertex = of.vertexAt(pins.node(access));
        first = first < 0 ? vertex : first;
        if (throughPins && vertex >= 0) {
          pieces.join(first, vertex);
        }
      }
      if (first < 0) {
        return false;
      }
    }
    return pieces.count() == 1;
  }

  private static boolean isAbutted(List<Layout.Terminal> terminals) {
    if (terminals.size() > ABUTTED_PINS) {
      return false;
    }
    List<List<Shape>> shapes =
        terminals.stream()
            .map(one -> one.pin().shapes().stream().map(one.component()::place).toList())
            .toList();
    DisjointSets pieces = new DisjointSets(shapes.size());
    for (int a = 0; a < shapes.size(); a++) {
      for (int b = 0; b < a; b++) {
        List<Shape> others = shapes.get(b);
        if (shapes.get(a).stream().anyMatch(shape -> others.stream().anyMatch(shape::touches))) {
          pieces.join(a, b);
        }
      }
    }
    return pieces.count() == 1;
  }

  private boolean inOneCell(int[] chosen) {
    int cell = grid.cell(pins.node(chosen[0]));
    return Arrays.stream(chosen).allMatch(one -> grid.cell(pins.node(one)) == cell);
  }
}
