/**
 * Designs in LEF and DEF, with route guides or OpenROAD's segments. {@link
 * planish.format.lefdef.LefDefReader} is the way in.
 */
@NullMarked
package planish.format.lefdef;

import org.jspecify.annotations.NullMarked;
