/** The searches that stages share: the layer DP, the branch search, and negotiation. */
@NullMarked
package planish.search;

import org.jspecify.annotations.NullMarked;
