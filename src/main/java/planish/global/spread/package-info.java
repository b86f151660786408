/** Stages that move wires in the plane as well. */
@NullMarked
package planish.global.spread;

import org.jspecify.annotations.NullMarked;
