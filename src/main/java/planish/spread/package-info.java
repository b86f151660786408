/** Stages that move wires in the plane as well. */
@NullMarked
package planish.spread;

import org.jspecify.annotations.NullMarked;
