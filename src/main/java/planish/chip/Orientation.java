package planish.chip;

/** The eight ways to turn and mirror a cell, as the matrices that act on its points. */
public enum Orientation {
  N(1, 0, 0, 1),
  W(0, -1, 1, 0),
  S(-1, 0, 0, -1),
  E(0, 1, -1, 0),
  FN(-1, 0, 0, 1),
  FW(0, 1, 1, 0),
  FS(1, 0, 0, -1),
  FE(0, -1, -1, 0);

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

  /** The shape turned about the origin. */
  public Shape turn(Shape shape) {
    return Shape.between(
        shape.layer(),
        xx * shape.left() + xy * shape.bottom(),
        yx * shape.left() + yy * shape.bottom(),
        xx * shape.right() + xy * shape.top(),
        yx * shape.right() + yy * shape.top());
  }
}
