package planish.global.model;

import java.util.Arrays;

/** Splits a route into its longest straight runs, of wires and of vias. */
public final class Runs {
  /** Receives a run from a node, {@code length} links along an axis. */
  public interface Sink {
    void add(int node, int axis, int length);
  }

  private Runs() {}

  /** Lists the runs of these sorted links by rising start. A repeated link counts once. */
  public static void of(Grid grid, int[] links, Sink sink) {
    for (int i = 0; i < links.length; i++) {
      int link = links[i];
      int axis = Grid.axis(link);
      int step = Grid.link(grid.stride(axis), 0);
      if ((i > 0 && links[i - 1] == link) || Arrays.binarySearch(links, 0, i, link - step) >= 0) {
        continue;
      }
      int length = 1;
      for (int at = i;
          (at = Arrays.binarySearch(links, at, links.length, links[at] + step)) >= 0; ) {
        length++;
      }
      sink.add(Grid.start(link), axis, length);
    }
  }
}
