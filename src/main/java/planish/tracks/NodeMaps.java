package planish.tracks;

import org.jspecify.annotations.Nullable;

/** What the analysis finds in each node. Amounts are in tracks: one through the g-cell counts 1. */
final class NodeMaps {
  /** The node's share of the overlap cost, in design units. */
  final float[] overlap;

  final float[] trackUse;
  final float[] trackOverlap;
  final float[] difficulty;

  /** The violations expected; null unless on a DEF. */
  final float @Nullable [] violations;

  NodeMaps(int nodes, float @Nullable [] violations) {
    this.violations = violations;
    overlap = new float[nodes];
    trackUse = new float[nodes];
    trackOverlap = new float[nodes];
    difficulty = new float[nodes];
  }
}
