package planish.chip;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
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
public class PinAccess {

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

  public PinAccess(GCells cells) {
    this.cells = cells;
    this.grid = cells.grid();
    bestFirst =
        Comparator.<Access>comparingInt(access -> -grid.layer(access.node))
            .thenComparingInt(access -> -access.votes)
            .thenComparingInt(access -> access.firstVote)
            .thenComparingLong(access -> -area(access.piece));
  }

  /** Takes pins that are all placed. */
  public PinAccess of(List<Layout.Terminal> terminals) {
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

  public int pins() {
    return starts.size() - 1;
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

  /** A point of the pin inside the access's g-cell. */
  public int position(int access, int axis) {
    return accesses.get(access).piece.middle(axis);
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
}
