/** The commands. */
@NullMarked
package planish.cli;

import org.jspecify.annotations.NullMarked;
