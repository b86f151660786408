package planish.wires.pipeline;

import java.util.List;
import planish.wires.extract.Capacitances;
import planish.wires.files.RoutedDef;
import planish.wires.model.RoutedChip;
import planish.wires.work.Orders;

/**
 * A routed design as it was read.
 *
 * @param layers the lowest and the highest for wires; empty for those that it uses
 * @param notes sentences for the user
 */
public record Design(
    RoutedDef def, Capacitances tables, Orders orders, List<Integer> layers, List<String> notes) {
  public RoutedChip chip() {
    return def.wiring.chip;
  }
}
