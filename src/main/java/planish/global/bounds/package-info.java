/** Proves how little wirelength a design can have. */
@NullMarked
package planish.global.bounds;

import org.jspecify.annotations.NullMarked;
