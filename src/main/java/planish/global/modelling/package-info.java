/** Builds a design from a chip and its routes. It knows no file format. */
@NullMarked
package planish.global.modelling;

import org.jspecify.annotations.NullMarked;
