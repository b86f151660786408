/**
 * The state that stages work on: the solution at hand, its timing and limits, and how moves are
 * committed to it.
 */
@NullMarked
package planish.global.work;

import org.jspecify.annotations.NullMarked;
