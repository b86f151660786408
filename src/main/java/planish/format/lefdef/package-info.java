/** The readers of LEF and DEF. {@link planish.format.lefdef.DefReader} is the way in. */
@NullMarked
package planish.format.lefdef;

import org.jspecify.annotations.NullMarked;
