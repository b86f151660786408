/** Recipes, the chain of stages and the guard. */
@NullMarked
package planish.pipeline;

import org.jspecify.annotations.NullMarked;
