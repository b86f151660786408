package planish.modelling;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What the global router was told, which a chip's geometry does not say.
 *
 * @param signalLayers the layers that may carry wires; null to take those that the routes use
 * @param clockLayers those that clock nets may use besides
 * @param adjustments by layer, the share of tracks held back
 */
public record RoutingSetup(@Nullable BitSet signalLayers, BitSet clockLayers, float[] adjustments) {
  BitSet withClockLayers(BitSet signal) {
    BitSet all = (BitSet) signal.clone();
    all.or(clockLayers);
    return all;
  }
}
