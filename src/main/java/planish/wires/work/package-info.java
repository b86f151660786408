/** What may move and at what cost, and the windows in which wires are changed and checked. */
@NullMarked
package planish.wires.work;

import org.jspecify.annotations.NullMarked;
