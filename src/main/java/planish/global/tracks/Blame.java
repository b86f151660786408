package planish.global.tracks;

import java.util.EnumMap;
import java.util.Map;
import planish.global.tracks.PanelAnalysis.HotNode;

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

  private final Map<Cause, Double> shares = new EnumMap<>(Cause.class);

  /** Takes the mean blockage, in tracks, beside the wires of the node's layer. */
  void add(HotNode node, double meanBlockage) {
    Loads loads = node.loads();
    double open = Math.max(0, node.tracks() - loads.blockage());
    double unblocked = Math.max(open, node.tracks() - USUAL * meanBlockage);
    double shortage = Crowding.shortage(loads.wires() + loads.unseen(), open);
    double remaining = Crowding.shortage(loads.wires() + loads.unseen(), unblocked);
    double ofWires = Crowding.shortage(loads.wires(), unblocked);
    double perTrack = loads.unseen() > 0 ? (remaining - ofWires) / loads.unseen() : 0;
    add(node, Cause.BLOCKAGE, shortage - remaining, loads.blockage());
    add(node, Cause.THROUGH_WIRES, ofWires, loads.wires());
    add(node, Cause.LOCAL_NETS, perTrack * loads.localNets(), loads.localNets());
    add(node, Cause.PINS, perTrack * loads.pins(), loads.pins());
    add(node, Cause.VIAS, perTrack * loads.vias(), loads.vias());
  }

  private void add(HotNode node, Cause cause, double share, double load) {
    shares.put(cause, share(cause) + node.heat() * (share + TIE * load));
  }

  private double share(Cause cause) {
    return shares.getOrDefault(cause, 0.0);
  }

  Cause largest() {
    Cause largest = Cause.THROUGH_WIRES;
    for (Cause cause : Cause.values()) {
      largest = share(cause) > share(largest) ? cause : largest;
    }
    return largest;
  }
}
