/** Track assignment, and what it tells of detailed routing. */
@NullMarked
package planish.global.tracks;

import org.jspecify.annotations.NullMarked;
