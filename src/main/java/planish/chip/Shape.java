package planish.chip;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import planish.model.Grid;

/** A rectangle on a routing layer, in design units. */
public record Shape(int layer, int left, int bottom, int right, int top) {

  /** The rectangle between two opposite corners. */
  public static Shape between(int layer, int x1, int y1, int x2, int y2) {
    return new Shape(layer, Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2));
  }

  /** A piece of wire around a centre line, which goes on for {@code extension} past both ends. */
  public static Shape wire(int layer, int x1, int y1, int x2, int y2, int width, int extension) {
    int growX = y1 == y2 && x1 != x2 ? extension : width / 2;
    int growY = x1 == x2 && y1 != y2 ? extension : width / 2;
    return between(layer, x1, y1, x2, y2).grown(growX, growY);
  }

  /**
   * Cuts a polygon, given as x and y in turn, into horizontal slabs. Where an edge is slanted, the
   * slab takes all that the edge passes over.
   */
  public static List<Shape> polygon(int layer, IntList points) {
    IntArrayList heights = new IntArrayList();
    for (int i = 1; i < points.size(); i += 2) {
      heights.add(points.getInt(i));
    }
    int[] ys = heights.intStream().sorted().distinct().toArray();
    List<Shape> slabs = new ArrayList<>();
    for (int k = 0; k + 1 < ys.length; k++) {
      List<Shape> sides = new ArrayList<>();
      for (int i = 0; i < points.size(); i += 2) {
        int j = (i + 2) % points.size();
        int x1 = points.getInt(i);
        int y1 = points.getInt(i + 1);
        int y2 = points.getInt(j + 1);
        if (Math.min(y1, y2) <= ys[k] && ys[k + 1] <= Math.max(y1, y2)) {
          double slope = ((double) points.getInt(j) - x1) / ((double) y2 - y1);
          int below = (int) Math.round(x1 + slope * ((double) ys[k] - y1));
          int above = (int) Math.round(x1 + slope * ((double) ys[k + 1] - y1));
          sides.add(between(layer, below, ys[k], above, ys[k + 1]));
        }
      }
      sides.sort(Comparator.comparingInt(side -> side.middle(Grid.X)));
      for (int i = 0; i + 1 < sides.size(); i += 2) {
        slabs.add(between(layer, sides.get(i).left, ys[k], sides.get(i + 1).right, ys[k + 1]));
      }
    }
    return slabs;
  }

  public int low(int axis) {
    return axis == Grid.X ? left : bottom;
  }

  public int high(int axis) {
    return axis == Grid.X ? right : top;
  }

  public int middle(int axis) {
    return (int) (((long) low(axis) + high(axis)) >> 1);
  }

  public long size(int axis) {
    return (long) high(axis) - low(axis);
  }

  public Shape moved(long x, long y) {
    return new Shape(layer, clip(left + x), clip(bottom + y), clip(right + x), clip(top + y));
  }

  public Shape grown(long x, long y) {
    return new Shape(layer, clip(left - x), clip(bottom - y), clip(right + x), clip(top + y));
  }

  /** The box around this and another. */
  public Shape around(Shape other) {
    return new Shape(
        layer,
        Math.min(left, other.left),
        Math.min(bottom, other.bottom),
        Math.max(right, other.right),
        Math.max(top, other.top));
  }

  /** The part of this that lies in a box, or the nearest point of the box. */
  public Shape within(Shape box) {
    return new Shape(
        layer,
        box.nearest(left, Grid.X),
        box.nearest(bottom, Grid.Y),
        box.nearest(right, Grid.X),
        box.nearest(top, Grid.Y));
  }

  private int nearest(int coordinate, int axis) {
    return Math.max(low(axis), Math.min(high(axis), coordinate));
  }

  public boolean touches(Shape other) {
    return layer == other.layer
        && left <= other.right
        && other.left <= right
        && bottom <= other.top
        && other.bottom <= top;
  }

  /** What this cuts off lies outside any die. */
  private static int clip(long coordinate) {
    return (int) Math.max(-Integer.MAX_VALUE, Math.min(Integer.MAX_VALUE, coordinate));
  }
}
