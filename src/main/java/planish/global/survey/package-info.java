/** What follows from the chip's shapes for the grid: capacity, legality and clear tracks. */
@NullMarked
package planish.global.survey;

import org.jspecify.annotations.NullMarked;
