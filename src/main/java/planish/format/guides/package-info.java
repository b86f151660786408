/** Writes route guides and OpenROAD's segments. */
@NullMarked
package planish.format.guides;

import org.jspecify.annotations.NullMarked;
