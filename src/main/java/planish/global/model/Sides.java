package planish.global.model;

import java.util.stream.IntStream;

/**
 * The six sides of a node, +x, −x, +y, −y, up and down, numbered 0 to 5. A <i>mask</i> has a bit
 * for each side on which a net has a link.
 */
public final class Sides {
  public static final int COUNT = 6;
  public static final int ABOVE = 4;
  public static final int BELOW = 5;

  public static final int WIRES = 0b001111;
  public static final int VIA_UP = 1 << ABOVE;
  public static final int VIA_DOWN = 1 << BELOW;
  public static final int ALL = WIRES | VIA_UP | VIA_DOWN;

  private static final int[] COUNTS =
      IntStream.rangeClosed(0, ALL).map(Integer::bitCount).toArray();

  private Sides() {}

  public static int forward(int axis) {
    return 2 * axis;
  }

  public static int backward(int axis) {
    return 2 * axis + 1;
  }

  /** The mask of both sides along an axis. */
  public static int along(int axis) {
    return 0b11 << forward(axis);
  }

  public static int axis(int side) {
    return side >> 1;
  }

  public static boolean isForward(int side) {
    return (side & 1) == 0;
  }

  public static int opposite(int side) {
    return side ^ 1;
  }

  public static boolean has(int mask, int side) {
    return (mask >> side & 1) != 0;
  }

  /** How many sides a mask has. The JVM's quick compiler has no instruction for this. */
  public static int count(int mask) {
    return COUNTS[mask];
  }
}
