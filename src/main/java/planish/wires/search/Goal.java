package planish.wires.search;

import planish.chip.Shape;

/** A few boxes around the doors that a search aims at, for its estimate of the cost to go. */
final class Goal {
  private static final int MOST = 4;
  private static final int INTS = 6;

  /** By box: left, bottom, right, top, lowest layer and highest layer. */
  private final int[] boxes = new int[INTS * MOST];

  private int size;

  void clear() {
    size = 0;
  }

  /** Adds a point, to the box that grows least unless that is more than a new box is worth. */
  void add(Shape point, int near) {
    int best = 0;
    int least = Integer.MAX_VALUE;
    for (int at = 0; at < size; at += INTS) {
      int growth = distance(at, point.left(), point.bottom());
      if (growth < least) {
        least = growth;
        best = at;
      }
    }
    if (least > near && size < boxes.length) {
      best = size;
      size += INTS;
      boxes[best] = boxes[best + 2] = point.left();
      boxes[best + 1] = boxes[best + 3] = point.bottom();
      boxes[best + 4] = boxes[best + 5] = point.layer();
    }
    boxes[best] = Math.min(boxes[best], point.left());
    boxes[best + 1] = Math.min(boxes[best + 1], point.bottom());
    boxes[best + 2] = Math.max(boxes[best + 2], point.left());
    boxes[best + 3] = Math.max(boxes[best + 3], point.bottom());
    boxes[best + 4] = Math.min(boxes[best + 4], point.layer());
    boxes[best + 5] = Math.max(boxes[best + 5], point.layer());
  }

  float estimate(int x, int y, int layer, float perLength, float perVia) {
    float least = Float.MAX_VALUE;
    for (int at = 0; at < size; at += INTS) {
      int vias = Math.max(0, Math.max(boxes[at + 4] - layer, layer - boxes[at + 5]));
      float cost = distance(at, x, y) * perLength + vias * perVia;
      least = cost < least ? cost : least;
    }
    return least;
  }

  private int distance(int at, int x, int y) {
    return Math.max(0, Math.max(boxes[at] - x, x - boxes[at + 2]))
        + Math.max(0, Math.max(boxes[at + 1] - y, y - boxes[at + 3]));
  }
}
