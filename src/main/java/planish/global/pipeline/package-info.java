/** Recipes, the chain of stages and the guard. */
@NullMarked
package planish.global.pipeline;

import org.jspecify.annotations.NullMarked;
