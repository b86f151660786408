/** Finds each net's tree, and the nodes of its pins, in the boxes that a router gave it. */
@NullMarked
package planish.global.trees;

import org.jspecify.annotations.NullMarked;
