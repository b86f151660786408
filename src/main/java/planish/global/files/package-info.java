/** The files of global routing: designs, routes, and the tables that go with them. */
@NullMarked
package planish.global.files;

import org.jspecify.annotations.NullMarked;
