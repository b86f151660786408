package planish.model;

/**
 * The guides that a detailed router gets. Nets go by their {@link Netlist#fileId}.
 *
 * @param strips by net, {@link #INTS} numbers a guide: its first node, its axis, and how many steps
 *     it takes
 * @param added by net, the nodes that it gets beside its route
 */
public record Guides(int[][] strips, int[][] added) {
  public static final int INTS = 3;

  /** For a format that has none. */
  public static final Guides NONE = new Guides(new int[0][], new int[0][]);
}
