package planish.wires.metal;

import java.util.stream.IntStream;
import planish.chip.Axis;
import planish.chip.Shape;

/**
 * A box cut into columns and rows of tiles, numbered row by row. The outer ones own all that lies
 * beyond.
 */
public final class Tiling {
  private final Shape box;

  /** By axis, the lines between tiles. */
  private final int[][] lines;

  private Tiling(Shape box, int[][] lines) {
    this.box = box;
    this.lines = lines;
  }

  /**
   * Tiles of about a width and a height.
   *
   * @param shiftX the share of a tile by which the lines are moved, from 0 to 1
   */
  public static Tiling of(Shape box, long width, long height, double shiftX, double shiftY) {
    return new Tiling(
        box, new int[][] {lines(box, Axis.X, width, shiftX), lines(box, Axis.Y, height, shiftY)});
  }

  private static int[] lines(Shape box, int axis, long side, double shift) {
    int count = (int) Math.max(1, (box.size(axis) + side - 1) / side);
    double step = (double) box.size(axis) / count;
    // A line near the rim would cut off a sliver.
    return count == 1
        ? new int[0]
        : IntStream.range(0, count)
            .mapToDouble(i -> (i + shift) * step)
            .filter(at -> at > step / 4 && at < (double) box.size(axis) - step / 4)
            .mapToInt(at -> (int) (box.low(axis) + at))
            .toArray();
  }

  public int size() {
    return columns() * (lines[Axis.Y].length + 1);
  }

  /** A tile, less a gutter on each side where it has a neighbour. */
  public Shape tile(int tile, int gutter) {
    int x = tile % columns();
    int y = tile / columns();
    return new Shape(
        0,
        x == 0 ? box.left() : lines[Axis.X][x - 1] + gutter,
        y == 0 ? box.bottom() : lines[Axis.Y][y - 1] + gutter,
        x == lines[Axis.X].length ? box.right() : lines[Axis.X][x] - gutter,
        y == lines[Axis.Y].length ? box.top() : lines[Axis.Y][y] - gutter);
  }

  public int tileAt(int x, int y) {
    return index(Axis.Y, y) * columns() + index(Axis.X, x);
  }

  private int index(int axis, int at) {
    return Sorted.ceiling(lines[axis], at + 1);
  }

  private int columns() {
    return lines[Axis.X].length + 1;
  }

  /** Where tiles meet along an axis. The caller must not change them. */
  public int[] lines(int axis) {
    return lines[axis];
  }

  /** A tile, grown by a margin on each side where it has no neighbour. */
  public Shape open(int tile, int margin) {
    return tile(tile, margin).grown(margin, margin);
  }

  /** One tile that is a box inside another, with others around it. */
  public static Tiling around(Shape box, Shape inner) {
    int[][] lines = new int[2][];
    for (int axis = Axis.X; axis <= Axis.Y; axis++) {
      int at = axis;
      lines[axis] =
          IntStream.of(inner.low(axis), inner.high(axis))
              .filter(line -> line > box.low(at) && line < box.high(at))
              .toArray();
    }
    return new Tiling(box, lines);
  }
}
