package planish.wires.search;

import java.util.List;
import planish.wires.model.Part;

/**
 * A node at which a path can join a piece of a net.
 *
 * @param parts what must be added between the two: a tap, a via, and wires to the node
 * @param run how much wire the piece has on the node's layer; a large number if that is enough for
 *     the least area
 */
record Door(int node, float cost, int run, List<Part> parts) {
  static final int ENOUGH = Integer.MAX_VALUE / 2;
}
