/** The rule checker, and the checks for open nets and antennas. */
@NullMarked
package planish.wires.check;

import org.jspecify.annotations.NullMarked;
