/** The design and route files of the ISPD 2008 global routing contest. */
@NullMarked
package planish.global.files.ispd;

import org.jspecify.annotations.NullMarked;
