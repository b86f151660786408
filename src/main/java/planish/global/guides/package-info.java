/** Shapes the guides that the detailed router gets: each net's route, and what is added to it. */
@NullMarked
package planish.global.guides;

import org.jspecify.annotations.NullMarked;
