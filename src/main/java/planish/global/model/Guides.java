package planish.global.model;

/**
 * The guides that a detailed router gets. Nets go by their {@link Netlist#fileId}.
 *
 * @param strips by net, {@link #INTS} numbers a guide: its first node, its axis, and how many steps
 *     it takes
 * @param added by net, the nodes among those that it gets beside its route
 * @param kept by net, the nodes that it had beside its route in the input, and still has
 */
public record Guides(int[][] strips, int[][] added, int[][] kept) {
  public static final int INTS = 3;

  /** For a format that has none. */
  public static final Guides NONE = new Guides(new int[0][], new int[0][], new int[0][]);
}
