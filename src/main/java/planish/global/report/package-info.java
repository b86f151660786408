/** The tables, files and page that show a result. */
@NullMarked
package planish.global.report;

import org.jspecify.annotations.NullMarked;
