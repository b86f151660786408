package planish.global.metrics.detailed;

import java.util.Arrays;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.Netlist;

/**
 * Measures one net's wires between real pin positions, not between the centres of g-cells.
 *
 * <p>The net passes each g-cell at a <i>point</i>: at the x of its nearest pin in that column, and
 * the y of its nearest pin in that row, or at the centre where it has none. A wire is as long as
 * its two points are apart. So a path that does not turn back is exactly as long as its pins are
 * apart, and lengths still add up edge by edge, as a search needs.
 *
 * <p>Lengths are in sides of a usual g-cell. One instance serves net after net, on one thread.
 */
public final class NetPoints {
  private final Design design;
  private final Grid grid;
  private final float perUnit;

  /** By axis, the net's pins in rising order of their g-cell along it and then across it. */
  private final long[][] pins = {new long[0], new long[0]};

  private int firstPin;
  private int count;

  // By cell: x and y of its point, which hold if its stamp is that of this net.
  private final int[] points;
  private final int[] stamps;
  private int stamp;

  // By axis, then by column or row: its centre, and the stamp of the last net with a pin in it.
  private final int[][] centres = new int[2][];
  private final int[][] pinned = new int[2][];

  public NetPoints(Design design) {
    this.design = design;
    grid = design.grid();
    perUnit = (float) (1 / design.terrain().side());
    points = new int[2 * grid.cells()];
    stamps = new int[grid.cells()];
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      pinned[axis] = new int[grid.size(axis)];
      centres[axis] = new int[grid.size(axis)];
      for (int line = 0; line < grid.size(axis); line++) {
        centres[axis][line] = (int) design.geometry().centre(axis, line);
      }
    }
  }

  public NetPoints of(int net) {
    stamp++;
    firstPin = design.nets().firstPin(net);
    count = design.nets().pinCount(net);
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      pins[axis] = pins[axis].length < count ? new long[2 * count] : pins[axis];
      for (int i = 0; i < count; i++) {
        int node = design.nets().pinNode(firstPin + i);
        int line = grid.coordinate(node, axis);
        pins[axis][i] = key(line, grid.coordinate(node, 1 - axis)) | i;
        pinned[axis][line] = stamp;
      }
      Arrays.sort(pins[axis], 0, count);
    }
    return this;
  }

  /** The length of a wire between two neighbouring cells. */
  public float length(int from, int to) {
    place(from);
    place(to);
    float dx = (float) points[2 * from] - (float) points[2 * to];
    float dy = (float) points[2 * from + 1] - (float) points[2 * to + 1];
    // The quick compiler has no instruction for Math.abs of a float.
    return perUnit * ((dx < 0 ? -dx : dx) + (dy < 0 ? -dy : dy));
  }

  /** The length of a link: 0 for a via. */
  public float length(int link) {
    return Grid.isVia(link) ? 0 : length(grid.cell(Grid.start(link)), grid.cell(grid.end(link)));
  }

  /** How far a pin lies from the point of its g-cell, which matters where that has several. */
  float stub(int pin) {
    Netlist nets = design.nets();
    int cell = grid.cell(nets.pinNode(pin));
    place(cell);
    return perUnit
        * (Math.abs((float) nets.pinAt(pin, Grid.X) - (float) points[2 * cell])
            + Math.abs((float) nets.pinAt(pin, Grid.Y) - (float) points[2 * cell + 1]));
  }

  private void place(int cell) {
    if (stamps[cell] != stamp) {
      findPoint(cell);
    }
  }

  private void findPoint(int cell) {
    stamps[cell] = stamp;
    int y = cell / grid.columns();
    int x = cell - y * grid.columns();
    points[2 * cell] =
        pinned[Grid.X][x] == stamp ? ofNearestPins(Grid.X, key(x, y)) : centres[Grid.X][x];
    points[2 * cell + 1] =
        pinned[Grid.Y][y] == stamp ? ofNearestPins(Grid.Y, key(y, x)) : centres[Grid.Y][y];
  }

  private int ofNearestPins(int axis, long key) {
    long[] sorted = pins[axis];
    int found = Arrays.binarySearch(sorted, 0, count, key);
    int next = found >= 0 ? found : -found - 1;
    long after = next < count ? distance(sorted[next], key) : Long.MAX_VALUE;
    long before = next > 0 ? distance(sorted[next - 1], key) : Long.MAX_VALUE;
    // The mean of all pins in that nearest g-cell.
    int step = after <= before ? 1 : -1;
    int first = step > 0 ? next : next - 1;
    long sum = 0;
    int i = first;
    for (; i >= 0 && i < count && distance(sorted[i], sorted[first]) == 0; i += step) {
      sum += design.nets().pinAt(firstPin + (int) sorted[i], axis);
    }
    return (int) (sum / Math.abs(i - first));
  }

  /** How many g-cells two keys are apart, or the most there is if they are not in one line. */
  private static long distance(long a, long b) {
    return a >>> 48 == b >>> 48 ? Math.abs((a >> 32) - (b >> 32)) : Long.MAX_VALUE;
  }

  private static long key(int line, int across) {
    return (long) line << 48 | (long) across << 32;
  }
}
