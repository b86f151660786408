package planish.global.files.lefdef;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import planish.chip.Layout;
import planish.format.InputException;
import planish.format.Limits;
import planish.global.model.Grid;
import planish.global.survey.GCells;

/**
 * Finds the g-cells that a design was routed on: from the user, else from the coordinates in its
 * routes, else from the DEF. GCELLGRID comes last because it is often stale.
 */
final class GridFinder {
  /** OpenROAD's g-cell, in tracks. */
  private static final int USUAL_TRACKS = 15;

  /** A step below this many tracks means that the routes follow no even grid. */
  private static final int FEWEST_TRACKS = 3;

  /** Fewer coordinates than this may all skip the same g-cells by chance. */
  private static final int ENOUGH_MARKS = 16;

  private final Layout layout;
  private final RouteFile routes;
  private final int pitch;

  /** That pitch, unless coarse layers at the bottom of the stack have spoilt it. */
  private final int finePitch;

  /** By axis, the guides' sides or the segments' ends, rising, without those at the die's edge. */
  private final int[][] marks = new int[2][];

  /** By axis, the highest coordinate at which a guide starts or a segment ends. */
  private final int[] reach = {Integer.MIN_VALUE, Integer.MIN_VALUE};

  private GridFinder(Layout layout, RouteFile routes) {
    this.layout = layout;
    this.routes = routes;
    pitch = usualStep(layout) / USUAL_TRACKS;
    double least = IntStream.range(0, layout.layers()).mapToDouble(layout::pitch).min().orElse(1);
    finePitch = (int) Math.max(1, Math.min(pitch, 2 * least));
    marks[Grid.X] = collect(Grid.X);
    marks[Grid.Y] = collect(Grid.Y);
  }

  /** The side of the g-cell that OpenROAD would choose. */
  static int usualStep(Layout layout) {
    // It takes the median pitch of routing layers 2 to 4, made even.
    int[] pitches =
        IntStream.range(Math.min(1, layout.layers() - 1), Math.min(4, layout.layers()))
            .map(layer -> (int) layout.pitch(layer) & ~1)
            .sorted()
            .toArray();
    return USUAL_TRACKS
        * Math.max(1, Math.min(pitches[pitches.length / 2], Limits.COORDINATE / USUAL_TRACKS));
  }

  static GCells find(Layout layout, RouteFile routes, LefDefOptions options) {
    GridFinder finder = new GridFinder(layout, routes);
    int[] step = options.gcellSize(layout);
    String source = "--gcell";
    if (step.length == 0) {
      step = new int[] {finder.fromRoutes(Grid.X), finder.fromRoutes(Grid.Y)};
      source = routes.hasSegments() ? "the segments" : "the guides";
    }
    if (step[Grid.X] == 0 || step[Grid.Y] == 0) {
      step = new int[] {finder.fromDef(Grid.X), finder.fromDef(Grid.Y)};
      finder.requireWires(step);
      source = "the DEF, since " + source + " show no even grid";
    }
    GCells.Division alongX = finder.divide(Grid.X, step[Grid.X]);
    GCells.Division alongY = finder.divide(Grid.Y, step[Grid.Y]);
    long nodes = (long) alongX.count() * alongY.count();
    if (Math.max(alongX.count(), alongY.count()) > Limits.GRID_SIDE
        || nodes * layout.layers() > Limits.NODES) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the grid would have %,d by %,d g-cells on %d layers; the most is %,d a side and %,d"
                  + " in all",
              alongX.count(),
              alongY.count(),
              layout.layers(),
              Limits.GRID_SIDE,
              Limits.NODES),
          "Check the DEF's DIEAREA, or give a larger g-cell with --gcell.");
    }
    Limits.requireHeap(nodes * layout.layers(), layout.nets.size());
    Grid grid = new Grid(alongX.count(), alongY.count(), layout.layers());
    return new GCells(grid, alongX, alongY, source);
  }

  /** Refuses a guessed step at which most of the segments' wires would vanish. */
  private void requireWires(int[] step) {
    int wires = 0;
    int lost = 0;
    for (int net = 0; routes.hasSegments() && net < layout.nets.size(); net++) {
      for (int i = 0; i < routes.count(net); i++) {
        for (int axis = Grid.X; axis <= Grid.Y; axis++) {
          long length = (long) routes.high(net, i, axis) - routes.low(net, i, axis);
          wires += length > 0 ? 1 : 0;
          lost += length > 0 && 2 * length < step[axis] ? 1 : 0;
        }
      }
    }
    if (2L * lost > wires) {
      throw new InputException(
          routes.path(),
          "the segments show no even grid, and most are far shorter than the DEF's g-cells",
          "Give the size of a g-cell with --gcell.");
    }
  }

  private int[] collect(int axis) {
    int low = layout.die.low(axis);
    int high = layout.die.high(axis);
    // The centre of a cut-short last g-cell may lie past the die.
    long past = routes.hasSegments() ? high + (long) USUAL_TRACKS * pitch : high;
    IntOpenHashSet seen = new IntOpenHashSet();
    for (int net = 0; net < layout.nets.size(); net++) {
      for (int i = 0; i < routes.count(net); i++) {
        int from = routes.low(net, i, axis);
        int to = routes.high(net, i, axis);
        if ((routes.hasSegments() ? to : from) > past || (routes.hasSegments() ? from : to) < low) {
          throw routes.error(
              net,
              "lies outside the die, at " + "xy".charAt(axis) + " = " + (from < low ? from : to),
              RouteFile.OTHER_DESIGN);
        }
        seen.add(from);
        seen.add(to);
        reach[axis] = Math.max(reach[axis], routes.hasSegments() ? to : from);
      }
    }
    // Some routers end their last guides a little short of the die.
    long limit = routes.hasSegments() ? past + 1 : high - (long) FEWEST_TRACKS * finePitch;
    int[] inner = seen.intStream().filter(at -> low < at && at < limit).sorted().toArray();
    // The outermost g-cells have sizes of their own, so leave them out where we can afford to.
    return inner.length < ENOUGH_MARKS ? inner : Arrays.copyOfRange(inner, 1, inner.length - 1);
  }

  /** The step that the routes show, or 0. */
  private int fromRoutes(int axis) {
    if (marks[axis].length >= ENOUGH_MARKS - 2) {
      return plausible(spacing(axis));
    }
    int other = marks[1 - axis].length >= ENOUGH_MARKS - 2 ? plausible(spacing(1 - axis)) : 0;
    long fromCorner = spacing(axis);
    if (marks[axis].length > 0) {
      long first = (long) marks[axis][0] - layout.die.low(axis);
      fromCorner = gcd(fromCorner, routes.hasSegments() ? 2 * first : first);
    }
    int[] guesses = {other, layout.gcellStep[axis], USUAL_TRACKS * pitch, plausible(fromCorner)};
    for (int step : guesses) {
      if (plausible(step) > 0 && offset(axis, step) == 0) {
        return step;
      }
    }
    return plausible(spacing(axis));
  }

  private int fromDef(int axis) {
    return plausible(layout.gcellStep[axis]) > 0 ? layout.gcellStep[axis] : USUAL_TRACKS * pitch;
  }

  private int plausible(long step) {
    return step >= (long) FEWEST_TRACKS * finePitch && step <= Limits.COORDINATE ? (int) step : 0;
  }

  /** The largest step that all marks lie on. */
  private long spacing(int axis) {
    long step = 0;
    for (int mark : marks[axis]) {
      step = gcd(step, (long) mark - marks[axis][0]);
    }
    return step;
  }

  /** How far the routes' grid of this step is from the die's corner, or −1 if they are off it. */
  private int offset(int axis, int step) {
    if (marks[axis].length == 0) {
      return 0;
    }
    long line = marks[axis][0] - (routes.hasSegments() ? step / 2L : 0);
    return spacing(axis) % step != 0 ? -1 : Math.floorMod(line - layout.die.low(axis), step);
  }

  private GCells.Division divide(int axis, int step) {
    int low = layout.die.low(axis);
    int high = layout.die.high(axis);
    // One coordinate lies on every grid, so it shows no offset.
    int offset = marks[axis].length > 1 ? offset(axis, step) : 0;
    long origin = low + Math.max(0, offset) - (offset > step / 2 ? (long) step : 0);
    // OpenROAD takes the grid's origin from the lowest guide, so ours must start where the input's
    // do.
    low = routes.hasGuideFrom(axis, origin) ? (int) origin : low;
    long count = Math.max(1, (high - origin) / step);
    // The last g-cell takes the remainder, unless the routes use that as a g-cell of its own.
    long rest = origin + count * step;
    if (offset >= 0 && rest < high && reach[axis] >= rest) {
      count++;
    }
    return new GCells.Division(low, high, origin, step, (int) Math.min(count, Integer.MAX_VALUE));
  }

  private static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
