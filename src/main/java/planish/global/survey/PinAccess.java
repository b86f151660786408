package planish.global.survey;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import planish.chip.Layout;
import planish.chip.Shape;
import planish.global.model.Grid;
import planish.global.model.NodeIndex;

/**
 * The nodes from which each pin of one net can be reached: its <i>accesses</i>. A pin's are
 * consecutive, and the first is its {@link PinPlace}. One instance serves net after net.
 */
public class PinAccess {
  /** One node of one pin, with the largest piece of the pin that lies in it. */
  private static final class Access {
    final int node;
    Shape piece;

    /** A bit for each port that lies here. */
    long ports;

    Access(int node, Shape piece) {
      this.node = node;
      this.piece = piece;
    }
  }

  private final GCells cells;
  private final Grid grid;
  private final Layout layout;
  private final PinPlace place;
  private final Comparator<Access> bestFirst;
  private final NodeIndex seen = new NodeIndex();
  private final List<Access> accesses = new ArrayList<>();
  private final List<Shape> placed = new ArrayList<>();
  private final IntArrayList starts = new IntArrayList();
  private List<Layout.Terminal> terminals = List.of();
  private final BitSet told = new BitSet();
  private int preferred;

  /** Takes the highest layer that wires may use. */
  public PinAccess(Layout layout, GCells cells, int topLayer) {
    this.layout = layout;
    this.cells = cells;
    grid = cells.grid();
    place = new PinPlace(layout, cells, topLayer);
    bestFirst =
        Comparator.<Access, Boolean>comparing(access -> access.node != preferred)
            .thenComparingInt(access -> -grid.layer(access.node))
            .thenComparingLong(access -> -area(access.piece));
  }

  /** Takes pins that are all placed. */
  public PinAccess of(List<Layout.Terminal> pins) {
    terminals = pins;
    accesses.clear();
    told.clear();
    starts.clear();
    starts.add(0);
    pins.forEach(this::add);
    return this;
  }

  public int pins() {
    return starts.size() - 1;
  }

  public boolean isAtRim(int pin) {
    return terminals.get(pin).isAtRim();
  }

  /** Whether the global router said that it joins a pin in the g-cell of its first access. */
  public boolean isTold(int pin) {
    return told.get(pin);
  }

  /** How many accesses all pins have. */
  public int size() {
    return accesses.size();
  }

  public int first(int pin) {
    return starts.getInt(pin);
  }

  /** One past the pin's last access. */
  public int end(int pin) {
    return starts.getInt(pin + 1);
  }

  public int node(int access) {
    return accesses.get(access).node;
  }

  /** A bit for each of its pin's ports that an access reaches. */
  public long ports(int access) {
    return accesses.get(access).ports;
  }

  /** A point of the pin inside the access's g-cell. */
  public int position(int access, int axis) {
    return accesses.get(access).piece.middle(axis);
  }

  private void add(Layout.Terminal terminal) {
    int start = accesses.size();
    seen.clear(4);
    placed.clear();
    int[] ends = terminal.pin().portEnds();
    int port = 0;
    for (Shape drawn : terminal.pin().shapes()) {
      while (ends[port] <= placed.size()) {
        port++;
      }
      Shape shape = terminal.component().place(drawn);
      placed.add(shape);
      long bit = 1L << port;
      cells.forEachNode(shape, node -> add(shape, grid.x(node), grid.y(node), start).ports |= bit);
    }
    if (seen.size() > 1 || terminal.isAtRim()) {
      prefer(terminal, start);
    }
    starts.add(accesses.size());
  }

  /** Puts first the access at which the global router joins a pin. */
  private void prefer(Layout.Terminal terminal, int start) {
    preferred = place.node(terminal, placed);
    int cell = layout.joinedIn.isEmpty() ? -1 : layout.joinedIn.getOrDefault(terminal.name(), -1);
    int said = -1;
    for (int layer = 0; cell >= 0 && layer < grid.layers(); layer++) {
      int node = grid.nodeOfCell(cell, layer);
      boolean fits = seen.find(node) >= 0 || (terminal.isAtRim() && layer == grid.layer(preferred));
      said = fits && (said < 0 || layer <= grid.layer(preferred)) ? node : said;
    }
    preferred = said < 0 ? preferred : said;
    // A pin that ends on the line between two g-cells may be put beyond it.
    if (terminal.isAtRim() && seen.find(preferred) < 0) {
      Shape any =
          placed.stream()
              .filter(shape -> shape.layer() == grid.layer(preferred))
              .findFirst()
              .orElseThrow();
      add(any, grid.x(preferred), grid.y(preferred), start);
    }
    accesses.subList(start, accesses.size()).sort(bestFirst);
    told.set(pins(), said >= 0);
    if (said >= 0 && !terminal.isAtRim()) {
      // It does not say on which layer. The way to the lowest that its guides cover passes the
      // others.
      List<Access> own = accesses.subList(start, accesses.size());
      own.removeIf(access -> grid.cell(access.node) != cell);
      own.sort(Comparator.comparingInt(access -> access.node));
    }
  }

  private Access add(Shape shape, int x, int y, int start) {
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
    return access;
  }

  private int inside(int coordinate, int axis, int index) {
    GCells.Division along = cells.along(axis);
    return Math.max(along.line(index), Math.min(along.line(index + 1) - 1, coordinate));
  }

  private static long area(Shape shape) {
    return shape.size(Grid.X) * shape.size(Grid.Y);
  }
}
