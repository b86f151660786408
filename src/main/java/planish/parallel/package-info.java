/** The threads that all parallel work runs on. */
@NullMarked
package planish.parallel;

import org.jspecify.annotations.NullMarked;
