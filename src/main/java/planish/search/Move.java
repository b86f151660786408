package planish.search;

import java.util.function.IntConsumer;
import planish.cost.Change;
import planish.model.Grid;
import planish.model.Sides;

/**
 * A new route for a net, worked out so far that committing it is quick.
 *
 * @param changes pairs: a node, then its masks before and after
 * @param delayBefore in ps; both delays are 0 where delay does not count
 */
public record Move(int net, int[] route, int[] changes, double delayBefore, double delayAfter) {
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

  void apply(Change change) {
    for (int i = 0; i < changes.length; i += 2) {
      change.apply(net, changes[i], changes[i + 1] >> Sides.COUNT, changes[i + 1] & Sides.ALL);
    }
  }

  void undo(Change change) {
    for (int i = 0; i < changes.length; i += 2) {
      change.apply(net, changes[i], changes[i + 1] & Sides.ALL, changes[i + 1] >> Sides.COUNT);
    }
  }
}
