package planish.wires.extract;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import planish.chip.Shape;

/**
 * Works out which stretch of a wire's side sees which of its neighbours: the nearest, where several
 * lie in a row.
 */
public final class Facing {
  /** Takes a stretch along the wire, and what it sees; null for nothing. */
  public interface Sink<T> {
    void add(int from, int to, @Nullable T neighbour);
  }

  private Facing() {}

  /** Takes the neighbours, which it sorts, their shapes, and the axis along which the wire runs. */
  public static <T> void split(
      Shape wire, int axis, List<T> neighbours, Function<T, Shape> shapeOf, Sink<T> sink) {
    neighbours.sort(Comparator.comparingInt(one -> wire.gap(shapeOf.apply(one), 1 - axis)));
    IntArrayList open = IntArrayList.of(wire.low(axis), wire.high(axis));
    for (int n = 0; n < neighbours.size() && !open.isEmpty(); n++) {
      Shape shape = shapeOf.apply(neighbours.get(n));
      for (int i = open.size() - 2; i >= 0; i -= 2) {
        int from = Math.max(open.getInt(i), shape.low(axis));
        int to = Math.min(open.getInt(i + 1), shape.high(axis));
        if (from < to) {
          sink.add(from, to, neighbours.get(n));
          int start = open.getInt(i);
          int end = open.getInt(i + 1);
          open.removeElements(i, i + 2);
          if (start < from) {
            open.add(start);
            open.add(from);
          }
          if (to < end) {
            open.add(to);
            open.add(end);
          }
        }
      }
    }
    for (int i = 0; i < open.size(); i += 2) {
      sink.add(open.getInt(i), open.getInt(i + 1), null);
    }
  }
}
