package planish.global.modelling;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import planish.global.survey.FreeTracks;

/**
 * What the global router was told, which a chip's geometry does not say.
 *
 * @param signalLayers the layers that may carry wires; null to take those that the routes use
 * @param clockLayers those that clock nets may use besides
 * @param adjustments by layer, the share of tracks held back
 * @param spendReserve whether those may be used all the same, unless they are all that a layer has
 */
public record RoutingSetup(
    @Nullable BitSet signalLayers,
    BitSet clockLayers,
    float[] adjustments,
    boolean spendReserve,
    FreeTracks free) {
  /** The adjustments once the reserve is spent. */
  float[] withoutReserve() {
    float[] lowered = adjustments.clone();
    for (int layer = 0; layer < lowered.length; layer++) {
      lowered[layer] = lowered[layer] < 1 ? Math.min(0, lowered[layer]) : 1;
    }
    return lowered;
  }

  BitSet withClockLayers(BitSet signal) {
    BitSet all = (BitSet) signal.clone();
    all.or(clockLayers);
    return all;
  }
}
