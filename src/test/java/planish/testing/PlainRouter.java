package planish.testing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;

/**
 * An ordinary maze router: net after net, pin after pin, by the least wire plus vias. It goes round
 * full edges where it can, and knows nothing of delay or of edges that are nearly full.
 */
final class PlainRouter {
  private static final int OVERFLOW_COST = 40;

  private final int[] size;
  private final int[][] defaults;
  private final Map<Integer, Integer> room = new HashMap<>();

  /** Takes the default capacities by axis and layer. */
  PlainRouter(int columns, int rows, int[][] defaults) {
    this.size = new int[] {columns, rows, defaults[0].length};
    this.defaults = defaults;
  }

  void setCapacity(int x, int y, int layer, int axis, int capacity) {
    room.put(2 * id(new int[] {x, y, layer}) + axis, capacity);
  }

  /**
   * Routes one net, and returns its steps as x, y, layer, x, y, layer.
   *
   * @param untidy null, or the source of stubs, loops and repeats to add
   */
  List<int[]> route(List<int[]> pins, int demand, Random untidy) {
    Set<Integer> tree = new LinkedHashSet<>(List.of(id(pins.get(0))));
    List<int[]> steps = new ArrayList<>();
    List<int[]> nearestFirst = new ArrayList<>(pins);
    int[] driver = pins.get(0);
    nearestFirst.sort(
        Comparator.comparingInt(p -> Math.abs(p[0] - driver[0]) + Math.abs(p[1] - driver[1])));
    for (int[] pin : nearestFirst) {
      List<Integer> path = search(id(pin), tree, demand);
      for (int i = 1; i < path.size(); i++) {
        steps.add(lay(path.get(i - 1), path.get(i), demand));
      }
      tree.addAll(path);
    }
    if (untidy != null && !steps.isEmpty()) {
      int at = new ArrayList<>(tree).get(untidy.nextInt(tree.size()));
      for (int wander = untidy.nextInt(6); wander >= 0; wander--) {
        int next = neighbour(at, untidy.nextInt(3), untidy.nextBoolean() ? 1 : -1);
        if (next >= 0) {
          steps.add(lay(at, next, demand));
          at = next;
        }
      }
    }
    return steps;
  }

  private List<Integer> search(int from, Set<Integer> tree, int demand) {
    Map<Integer, Integer> cameFrom = new HashMap<>();
    PriorityQueue<int[]> queue =
        new PriorityQueue<>(
            Comparator.<int[]>comparingInt(e -> e[0])
                .thenComparingInt(e -> e[1])
                .thenComparingInt(e -> e[2]));
    queue.add(new int[] {0, from, -1});
    while (true) {
      int[] top = queue.remove();
      if (cameFrom.putIfAbsent(top[1], top[2]) != null) {
        continue;
      }
      if (tree.contains(top[1])) {
        List<Integer> path = new ArrayList<>();
        for (int at = top[1]; at >= 0; at = cameFrom.get(at)) {
          path.add(at);
        }
        return path;
      }
      for (int move = 0; move < 6; move++) {
        int axis = move / 2;
        int next = neighbour(top[1], axis, move % 2 == 0 ? 1 : -1);
        if (next >= 0 && (axis == 2 || defaults[axis][point(next)[2]] > 0)) {
          boolean full = axis < 2 && room(Math.min(top[1], next), axis) < demand;
          queue.add(new int[] {top[0] + 1 + (full ? OVERFLOW_COST : 0), next, top[1]});
        }
      }
    }
  }

  private int[] lay(int a, int b, int demand) {
    int[] p = point(a);
    int[] q = point(b);
    if (p[2] == q[2]) {
      int axis = p[0] != q[0] ? 0 : 1;
      room.put(2 * Math.min(a, b) + axis, room(Math.min(a, b), axis) - demand);
    }
    return new int[] {p[0], p[1], p[2], q[0], q[1], q[2]};
  }

  private int room(int id, int axis) {
    return room.getOrDefault(2 * id + axis, defaults[axis][point(id)[2]]);
  }

  private int neighbour(int id, int axis, int step) {
    int[] p = point(id);
    p[axis] += step;
    return p[axis] < 0 || p[axis] >= size[axis] ? -1 : id(p);
  }

  private int id(int[] p) {
    return (p[2] * size[1] + p[1]) * size[0] + p[0];
  }

  private int[] point(int id) {
    return new int[] {id % size[0], id / size[0] % size[1], id / size[0] / size[1]};
  }
}
