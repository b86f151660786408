package planish.wires.model;

import planish.chip.Shape;

/**
 * Numbers the metal and the cuts in one row: routing layer l is level 2l, and the cuts above it 2l
 * + 1.
 */
public final class Levels {
  private Levels() {}

  public static int metal(int layer) {
    return 2 * layer;
  }

  public static int cuts(int layer) {
    return 2 * layer + 1;
  }

  public static boolean isCut(int level) {
    return (level & 1) != 0;
  }

  /** The routing layer that a level is, or lies above. */
  public static int layer(int level) {
    return level >> 1;
  }

  /** Takes a rectangle and its level. */
  public interface Sink {
    void add(int level, Shape shape);
  }
}
