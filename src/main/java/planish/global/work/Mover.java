package planish.global.work;

/** A kind of move. Each thread has its own instance, which may keep scratch space. */
public interface Mover {
  /**
   * Looks for a better route for a net.
   *
   * @return whole-net links in any order, which may hold loops and stubs; or the very array {@link
   *     NetView#route} to leave the net alone
   */
  int[] propose(NetView net);
}
