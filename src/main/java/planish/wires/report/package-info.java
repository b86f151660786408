/** What is printed and written about real wires. */
@NullMarked
package planish.wires.report;

import org.jspecify.annotations.NullMarked;
