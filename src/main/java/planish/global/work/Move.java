package planish.global.work;

import java.util.function.IntConsumer;
import planish.global.cost.Change;
import planish.global.metrics.detailed.NetAmounts;
import planish.global.model.Grid;
import planish.global.model.Sides;

/**
 * A new route for a net, worked out so far that committing it is quick.
 *
 * @param changes pairs: a node, then its masks before and after
 * @param delayBefore in ps; both delays are 0 where delay does not count
 * @param more none unless on a DEF
 * @param endangersGate whether it takes a gate near its antenna limit
 */
public record Move(
    int net,
    int[] route,
    int[] changes,
    double delayBefore,
    double delayAfter,
    NetAmounts more,
    boolean endangersGate) {
  /** Visits the wires that the move adds, or those that it removes. */
  void forEachWire(boolean added, IntConsumer visitor) {
    for (int i = 0; i < changes.length; i += 2) {
      int before = changes[i + 1] >> Sides.COUNT;
      int after = changes[i + 1] & Sides.ALL;
      for (int axis = Grid.X; axis <= Grid.Y; axis++) {
        if (Sides.has(added ? after & ~before : before & ~after, Sides.forward(axis))) {
          visitor.accept(Grid.link(changes[i], axis));
        }
      }
    }
  }

  /** How many more edges the net crosses. */
  int moreWires() {
    int ends = 0;
    for (int i = 1; i < changes.length; i += 2) {
      ends +=
          Sides.count(changes[i] & Sides.WIRES)
              - Sides.count(changes[i] >> Sides.COUNT & Sides.WIRES);
    }
    return ends / 2;
  }

  void apply(Change change) {
    change.apply(more);
    for (int i = 0; i < changes.length; i += 2) {
      change.apply(net, changes[i], changes[i + 1] >> Sides.COUNT, changes[i + 1] & Sides.ALL);
    }
  }

  void undo(Change change) {
    for (int i = 0; i < changes.length; i += 2) {
      change.undo(net, changes[i], changes[i + 1] >> Sides.COUNT, changes[i + 1] & Sides.ALL);
    }
  }
}
