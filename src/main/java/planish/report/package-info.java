/** The tables, files and page that show a result. */
@NullMarked
package planish.report;

import org.jspecify.annotations.NullMarked;
