/** A routed chip: what is fixed, and each net's wiring as a graph of parts. */
@NullMarked
package planish.wires.model;

import org.jspecify.annotations.NullMarked;
