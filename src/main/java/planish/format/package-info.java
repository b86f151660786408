/** Reading and writing files; what all formats share. */
@NullMarked
package planish.format;

import org.jspecify.annotations.NullMarked;
