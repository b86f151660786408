/**
 * The grid of tracks in a window, its prices, and the search that joins the pieces of a net on it.
 */
@NullMarked
package planish.wires.search;

import org.jspecify.annotations.NullMarked;
