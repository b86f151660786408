/** Reads a routed DEF and what goes with it, and writes the polished one. */
@NullMarked
package planish.wires.files;

import org.jspecify.annotations.NullMarked;
