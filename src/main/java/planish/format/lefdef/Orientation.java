package planish.format.lefdef;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The eight ways to turn and mirror a cell, as the matrices that act on its points. */
enum Orientation {
  N(1, 0, 0, 1),
  W(0, -1, 1, 0),
  S(-1, 0, 0, -1),
  E(0, 1, -1, 0),
  FN(-1, 0, 0, 1),
  FW(0, 1, 1, 0),
  FS(1, 0, 0, -1),
  FE(0, -1, -1, 0);

  private static final List<Orientation> ALL = List.of(values());

  private final int xx;
  private final int xy;
  private final int yx;
  private final int yy;

  Orientation(int xx, int xy, int yx, int yy) {
    this.xx = xx;
    this.xy = xy;
    this.yx = yx;
    this.yy = yy;
  }

  /** Reads an orientation if one is next. */
  static @Nullable Orientation optional(Words in) {
    for (Orientation orientation : ALL) {
      if (in.skip(orientation.name())) {
        return orientation;
      }
    }
    return null;
  }

  static Orientation read(Words in) {
    Orientation orientation = optional(in);
    if (orientation == null) {
      throw in.expected("an orientation (N, S, E, W, FN, FS, FE or FW)");
    }
    return orientation;
  }

  /** The shape turned about the origin. */
  Shape turn(Shape shape) {
    return Shape.between(
        shape.layer(),
        xx * shape.left() + xy * shape.bottom(),
        yx * shape.left() + yy * shape.bottom(),
        xx * shape.right() + xy * shape.top(),
        yx * shape.right() + yy * shape.top());
  }
}
