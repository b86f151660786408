/** Runs a recipe on a routed design, and guards each of its stages. */
@NullMarked
package planish.wires.pipeline;

import org.jspecify.annotations.NullMarked;
