/** The stages of polishing. */
@NullMarked
package planish.wires.moves;

import org.jspecify.annotations.NullMarked;
