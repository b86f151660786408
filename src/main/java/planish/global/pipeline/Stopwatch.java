package planish.global.pipeline;

import planish.parallel.Workers;

/** Times a stage from the moment it is made. */
final class Stopwatch {
  private final Workers workers;
  private final long began = System.nanoTime();
  private final double sharedBefore;

  Stopwatch(Workers workers) {
    this.workers = workers;
    sharedBefore = workers.sharedSeconds();
  }

  double seconds() {
    return (System.nanoTime() - began) / 1e9;
  }

  double serialSeconds() {
    return seconds() - (workers.sharedSeconds() - sharedBefore);
  }
}
