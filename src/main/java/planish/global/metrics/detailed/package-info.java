/**
 * The one model of what a detailed router will make of a solution of a DEF. The cost prices it, and
 * the {@code expected_} figures report it. docs/detailed.md has its terms and its error.
 */
@NullMarked
package planish.global.metrics.detailed;

import org.jspecify.annotations.NullMarked;
