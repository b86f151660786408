package planish.global.pipeline;

/** What to do about nets that come open or unrouted. */
public enum BrokenNets {
  /** Refuse the input. */
  STOP,
  /** Pass them through as they are. */
  KEEP,
  /** Join them up where that adds no overflow, and pass the others through. */
  ROUTE
}
