/**
 * The Java API: read a routed design, score it, refine it and write the result. Start at {@link
 * planish.api.Routing#reader}.
 *
 * <p>What is public here keeps working in later releases. Every other package may change.
 */
@NullMarked
package planish.api;

import org.jspecify.annotations.NullMarked;
