/** The searches that stages share: the layer DP, the branch search, and negotiation. */
@NullMarked
package planish.global.search;

import org.jspecify.annotations.NullMarked;
