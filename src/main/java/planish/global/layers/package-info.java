/** Stages that change the layers of wires and keep the 2D routing. */
@NullMarked
package planish.global.layers;

import org.jspecify.annotations.NullMarked;
