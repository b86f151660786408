package planish.global.model;

import org.jspecify.annotations.Nullable;

/**
 * The tracks that layer adjustments hold back.
 *
 * @param exists whether there are any, on a layer that is not shut
 * @param adjusted by {@link Grid#edge}, the capacity without them; null unless they are being spent
 */
public record Reserve(boolean exists, int @Nullable [] adjusted) {
  public static final Reserve NONE = new Reserve(false, null);

  public boolean isUnspent() {
    return exists && adjusted == null;
  }
}
