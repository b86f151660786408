package planish.chip;

import java.util.List;

/**
 * A via of the LEF or DEF.
 *
 * @param name as a DEF's wiring calls it, with its orientation if it is turned
 * @param shapes its metal, around its origin
 * @param standard whether the LEF marks it DEFAULT
 * @param resistance in Ω, or 0
 */
public record Via(
    String name, List<Shape> shapes, List<Shape> cuts, boolean standard, double resistance) {
  public static final Via NONE = new Via("", List.of(), List.of(), false, 0);

  public Via turned(Orientation turn) {
    return new Via(
        name + " " + turn,
        shapes.stream().map(turn::turn).toList(),
        cuts.stream().map(turn::turn).toList(),
        standard,
        resistance);
  }

  /** That of all its cuts, in design units squared. */
  public long cutArea() {
    return cuts.stream().mapToLong(Shape::area).sum();
  }

  /** The box around its metal on one layer; its origin if it has none there. */
  public Shape pad(int layer) {
    Shape box = null;
    for (Shape shape : shapes) {
      box = shape.layer() != layer ? box : box == null ? shape : box.around(shape);
    }
    return box == null ? new Shape(layer, 0, 0, 0, 0) : box;
  }

  public int lowest() {
    int lowest = shapes.isEmpty() ? -1 : Integer.MAX_VALUE;
    for (Shape shape : shapes) {
      lowest = Math.min(lowest, shape.layer());
    }
    return lowest;
  }

  public int highest() {
    int highest = -1;
    for (Shape shape : shapes) {
      highest = Math.max(highest, shape.layer());
    }
    return highest;
  }
}
