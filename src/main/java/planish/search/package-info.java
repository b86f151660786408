/** The moves that stages share: the layer DP, the branch search, and batches of nets. */
@NullMarked
package planish.search;

import org.jspecify.annotations.NullMarked;
