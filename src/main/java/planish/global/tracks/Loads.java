package planish.global.tracks;

/** The track that each {@link Cause} takes in one node, in tracks. */
record Loads(double wires, double localNets, double pins, double vias, double blockage) {
  /** What a global router does not count. */
  double unseen() {
    return localNets + pins + vias;
  }
}
