/** Proves how little wirelength a design can have. */
@NullMarked
package planish.bounds;

import org.jspecify.annotations.NullMarked;
