package planish.global.survey;

import java.util.Arrays;
import java.util.function.IntConsumer;
import planish.chip.Shape;
import planish.global.model.Geometry;
import planish.global.model.Grid;

/**
 * The g-cells of a die. They are all of one size, except that the outermost end at the die's edge.
 *
 * @param source where their size came from, in words for the user
 */
public record GCells(Grid grid, Division alongX, Division alongY, String source) {
  /** Cuts {@code low} to {@code high} into {@code count} parts, at origin + k × step. */
  public record Division(int low, int high, long origin, int step, int count) {
    /** The part that holds a coordinate, or the nearest one. */
    public int index(long coordinate) {
      return (int) Math.max(0, Math.min(count - 1, (coordinate - origin) / step));
    }

    public int line(int index) {
      return index == 0 ? low : index == count ? high : (int) (origin + (long) index * step);
    }

    /**
     * Where OpenROAD puts a segment's end, in units this many times as fine: in the middle of a
     * part of the usual size.
     */
    public long centre(int index, int scale) {
      return scale * (origin + (long) index * step) + (long) scale * step / 2;
    }
  }

  public Division along(int axis) {
    return axis == Grid.X ? alongX : alongY;
  }

  /** The first column or row that a shape overlaps. */
  public int first(Shape shape, int axis) {
    return along(axis).index(shape.low(axis));
  }

  public int last(Shape shape, int axis) {
    return along(axis).index(Math.max(shape.low(axis), shape.high(axis) - 1L));
  }

  public Shape box(int node) {
    int x = grid.x(node);
    int y = grid.y(node);
    return new Shape(
        grid.layer(node), alongX.line(x), alongY.line(y), alongX.line(x + 1), alongY.line(y + 1));
  }

  /** Visits the nodes that a shape overlaps. */
  public void forEachNode(Shape shape, IntConsumer visitor) {
    for (int y = first(shape, Grid.Y); y <= last(shape, Grid.Y); y++) {
      for (int x = first(shape, Grid.X); x <= last(shape, Grid.X); x++) {
        visitor.accept(grid.node(x, y, shape.layer()));
      }
    }
  }

  public Geometry geometry(int unitsPerMicron) {
    int[][] lines = {new int[grid.columns() + 1], new int[grid.rows() + 1]};
    Arrays.setAll(lines[Grid.X], alongX::line);
    Arrays.setAll(lines[Grid.Y], alongY::line);
    return new Geometry(lines, unitsPerMicron);
  }
}
