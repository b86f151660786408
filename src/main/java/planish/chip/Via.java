package planish.chip;

import java.util.List;

/**
 * A via of the LEF or DEF.
 *
 * @param shapes its metal, around its origin
 * @param standard whether the LEF marks it DEFAULT
 * @param resistance in Ω, or 0
 * @param cutArea that of all its cuts, in design units squared; 0 if it does not draw them
 */
public record Via(List<Shape> shapes, boolean standard, double resistance, long cutArea) {
  public Via(List<Shape> shapes, boolean standard, double resistance) {
    this(shapes, standard, resistance, 0);
  }

  public int lowest() {
    return shapes.stream().mapToInt(Shape::layer).min().orElse(-1);
  }

  public int highest() {
    return shapes.stream().mapToInt(Shape::layer).max().orElse(-1);
  }
}
