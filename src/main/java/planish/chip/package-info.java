/** The chip as its LEF and DEF draw it, and what follows from those shapes for the grid. */
@NullMarked
package planish.chip;

import org.jspecify.annotations.NullMarked;
