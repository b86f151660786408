/** What one more wire or via costs, and the weights and budgets that steer the stages. */
@NullMarked
package planish.global.cost;

import org.jspecify.annotations.NullMarked;
