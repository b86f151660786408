/**
 * Route guides and OpenROAD's segments, on a design in LEF and DEF. {@link
 * planish.global.files.lefdef.LefDefReader} is the way in.
 */
@NullMarked
package planish.global.files.lefdef;

import org.jspecify.annotations.NullMarked;
