package planish.tracks;

import java.util.List;
import planish.tracks.PanelAnalysis.HotNode;

/**
 * Finds the main cause of a cluster by sharing out each node's shortage.
 *
 * <p>Through wires are the largest load nearly everywhere, so the largest load would tell nothing.
 * Blockage gets the part of the shortage that would go if the node had no more of it than is usual.
 * Through wires get what they would still be short of on their own. The rest goes to what a global
 * router does not see, local nets, pins and vias, each by its load.
 */
final class Blame {
  /**
   * The share of a layer's mean blockage that passes as usual, as power rails do. It is not all, so
   * that a layer which is mostly blocked can still be blamed for it.
   */
  private static final double USUAL = 0.8;

  /** The weight of a plain load. It decides where only the assignment made a conflict. */
  private static final double TIE = 1e-3;

  private static final int WIRES = Cause.THROUGH_WIRES.ordinal();
  private static final int BLOCKAGE = Cause.BLOCKAGE.ordinal();
  private static final List<Cause> UNSEEN = List.of(Cause.LOCAL_NETS, Cause.PINS, Cause.VIAS);

  private final double[] shares = new double[Cause.values().length];

  /** Takes the mean blockage, in tracks, beside the wires of the node's layer. */
  void add(HotNode node, double meanBlockage) {
    double[] loads = node.loads();
    double unseen = 0;
    for (Cause cause : UNSEEN) {
      unseen += loads[cause.ordinal()];
    }
    double open = Math.max(0, node.tracks() - loads[BLOCKAGE]);
    double unblocked = Math.max(open, node.tracks() - USUAL * meanBlockage);
    double shortage = Crowding.shortage(loads[WIRES] + unseen, open);
    double remaining = Crowding.shortage(loads[WIRES] + unseen, unblocked);
    double ofWires = Crowding.shortage(loads[WIRES], unblocked);
    shares[BLOCKAGE] += node.heat() * (shortage - remaining);
    shares[WIRES] += node.heat() * ofWires;
    for (int k = 0; k < UNSEEN.size() && unseen > 0; k++) {
      int cause = UNSEEN.get(k).ordinal();
      shares[cause] += node.heat() * (remaining - ofWires) * loads[cause] / unseen;
    }
    for (int cause = 0; cause < shares.length; cause++) {
      shares[cause] += node.heat() * TIE * loads[cause];
    }
  }

  Cause largest() {
    Cause largest = Cause.THROUGH_WIRES;
    for (Cause cause : Cause.values()) {
      largest = shares[cause.ordinal()] > shares[largest.ordinal()] ? cause : largest;
    }
    return largest;
  }
}
