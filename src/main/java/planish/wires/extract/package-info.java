/** The extractor of capacitance. */
@NullMarked
package planish.wires.extract;

import org.jspecify.annotations.NullMarked;
