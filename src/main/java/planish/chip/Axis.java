package planish.chip;

/** The two directions of the plane, as indices. The other axis of {@code a} is {@code 1 - a}. */
public final class Axis {
  public static final int X = 0;
  public static final int Y = 1;

  private Axis() {}
}
