/** The design and its routes, as flat primitive arrays behind int ids. */
@NullMarked
package planish.global.model;

import org.jspecify.annotations.NullMarked;
