/** Every figure, counted from scratch, and the legality check. */
@NullMarked
package planish.global.metrics;

import org.jspecify.annotations.NullMarked;
