package planish.tracks;

/** What the analysis finds in each node. Amounts are in tracks: one through the g-cell counts 1. */
final class NodeMaps {
  /** The node's share of the overlap cost, in design units. */
  final float[] overlap;

  final float[] trackUse;
  final float[] trackOverlap;
  final float[] difficulty;

  NodeMaps(int nodes) {
    overlap = new float[nodes];
    trackUse = new float[nodes];
    trackOverlap = new float[nodes];
    difficulty = new float[nodes];
  }
}
