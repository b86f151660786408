package planish.global.survey;

/**
 * What the global router itself counted. It has what no LEF or DEF shows, such as region
 * adjustments.
 *
 * @param byEdge by {@link Grid#edge}, its capacity less its use, or {@link #UNKNOWN}
 */
public record FreeTracks(int[] byEdge) {
  public static final int UNKNOWN = Integer.MAX_VALUE;

  /**
   * An edge's capacity. The router's count may be older than its routes, so it raises ours only as
   * far as the routes need.
   *
   * @param counted from the geometry
   * @param use by the routes that came with these counts
   */
  public int capacity(int edge, int counted, int use) {
    return edge >= byEdge.length || byEdge[edge] == UNKNOWN
        ? counted
        : Math.max(0, Math.min(byEdge[edge] + use, Math.max(counted, use)));
  }

  public static FreeTracks none() {
    return new FreeTracks(new int[0]);
  }
}
