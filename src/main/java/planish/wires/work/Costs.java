package planish.wires.work;

import planish.chip.Layout;
import planish.wires.extract.Capacitances;

/**
 * The one cost that all moves lower, in design units of plain wire.
 *
 * @param perFemto of one fF on a net whose weight is 1
 * @param weights by net, how much its capacitance counts
 */
public record Costs(
    Capacitances tables, float perFemto, float perLength, float perVia, float[] weights) {
  /** That of metal which belongs to no net is 0. */
  public float weightOf(int net) {
    return net == Layout.NO_NET ? 0 : weights[net];
  }
}
