package planish.global.metrics;

/** How a net's route holds together. */
public enum NetState {
  /** A tree that reaches every pin, or a local net with no route. */
  TREE,
  /** Whole, with a loop or a repeated link. */
  LOOPED,
  /** Misses a pin or falls apart. */
  BROKEN,
  /** The same, in a net so large that the ISPD 2008 contest excuses it. */
  OPEN_HUGE;

  public boolean isWhole() {
    return this == TREE || this == LOOPED;
  }
}
