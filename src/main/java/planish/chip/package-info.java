/** The chip as its LEF and DEF draw it, and its technology's rules. Both halves stand on it. */
@NullMarked
package planish.chip;

import org.jspecify.annotations.NullMarked;
