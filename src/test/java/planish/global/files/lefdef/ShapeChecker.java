package planish.global.files.lefdef;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tells from rectangles alone whether a route has room, by trying every point of a fine raster. It
 * knows the sample's technology, and nothing of planish. Layers count from 1.
 */
final class ShapeChecker {
  private static final int STEP = 50;
  private static final int POINTS = Refined.CELL / STEP;

  /** Metal that belongs to no routed net. */
  record Box(int layer, int left, int bottom, int right, int top) {}

  private final Map<Integer, List<Box>> boxes;
  private final Map<String, Boolean> fits = new HashMap<>();

  ShapeChecker(List<Box> boxes) {
    this.boxes = boxes.stream().collect(Collectors.groupingBy(Box::layer));
  }

  /** The route's faults, each in words that name its place. */
  Set<String> faults(List<String[]> segments) {
    Set<String> faults = new TreeSet<>();
    for (String[] words : segments) {
      int x = Math.min(Refined.cell(words[0]), Refined.cell(words[3]));
      int y = Math.min(Refined.cell(words[1]), Refined.cell(words[4]));
      int layer = Math.min(words[2].charAt(1), words[5].charAt(1)) - '0';
      int across = Math.abs(Refined.cell(words[0]) - Refined.cell(words[3]));
      int length = across + Math.abs(Refined.cell(words[1]) - Refined.cell(words[4]));
      if (length == 0 && !viaFits(x, y, layer)) {
        faults.add("via " + x + " " + y + " " + layer);
      }
      for (int k = 0; k < length; k++) {
        int column = across > 0 ? x + k : x;
        int row = across > 0 ? y : y + k;
        if (layer == 1 || (across > 0) != (layer % 2 == 1) || !crosses(column, row, layer)) {
          faults.add("wire " + column + " " + row + " " + layer);
        }
        String through = "through " + column + " " + row + " " + layer;
        if (k > 0 && !fits.computeIfAbsent(through, same -> passes(column, row, layer))) {
          faults.add(through);
        }
      }
    }
    return faults;
  }

  private boolean viaFits(int column, int row, int lower) {
    int pad = lower < 3 ? 50 : 100;
    for (int x = column * POINTS; x <= (column + 1) * POINTS; x++) {
      for (int y = row * POINTS; y <= (row + 1) * POINTS; y++) {
        if (isClear(x, y, lower, pad) && isClear(x, y, lower + 1, pad)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a wire fits somewhere on a g-cell's far boundary. */
  private boolean crosses(int column, int row, int layer) {
    return IntStream.rangeClosed(0, POINTS)
        .anyMatch(across -> wireFits(column, row, layer, POINTS, across));
  }

  /** Whether a wire can wind its way from one boundary of a g-cell to the other. */
  private boolean passes(int column, int row, int layer) {
    boolean[] reached = new boolean[POINTS + 1];
    Arrays.fill(reached, true);
    for (int along = 0; along <= POINTS; along++) {
      boolean[] next = new boolean[POINTS + 1];
      for (int from = 0, to; from <= POINTS; from = to + 1) {
        boolean entered = false;
        for (to = from; to <= POINTS && wireFits(column, row, layer, along, to); to++) {
          entered |= reached[to];
        }
        Arrays.fill(next, from, to, entered);
      }
      reached = next;
    }
    boolean[] last = reached;
    return IntStream.rangeClosed(0, POINTS).anyMatch(across -> last[across]);
  }

  private boolean wireFits(int column, int row, int layer, int along, int across) {
    boolean horizontal = layer % 2 == 1;
    return isClear(
        column * POINTS + (horizontal ? along : across),
        row * POINTS + (horizontal ? across : along),
        layer,
        layer < 4 ? 50 : 100);
  }

  /** Whether a square that reaches so far from a point keeps its spacing from all metal. */
  private boolean isClear(int x, int y, int layer, int half) {
    int reach = half + (layer < 4 ? 100 : 200);
    for (Box box : boxes.getOrDefault(layer, List.of())) {
      if (x * STEP + reach > box.left
          && x * STEP - reach < box.right
          && y * STEP + reach > box.bottom
          && y * STEP - reach < box.top) {
        return false;
      }
    }
    return true;
  }
}
