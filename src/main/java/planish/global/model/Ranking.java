package planish.global.model;

import it.unimi.dsi.fastutil.doubles.DoubleHeapPriorityQueue;
import java.util.Arrays;

/**
 * A stable merge sort of indices by their keys.
 *
 * <p>The track stage sorts thousands of short lists in its first second. The libraries' sorts are
 * so large that compiling them takes longer than this one takes to finish.
 */
public final class Ranking {
  private Ranking() {}

  /** The indices from 0 to {@code count} − 1, by rising key. */
  public static int[] of(double[] keys, int count) {
    int[] order = new int[count];
    for (int k = 0; k < count; k++) {
      order[k] = k;
    }
    int[] spare = new int[count];
    for (int width = 1; width < count; width *= 2) {
      for (int start = 0; start < count; start += 2 * width) {
        int middle = Math.min(count, start + width);
        merge(keys, order, spare, start, middle, Math.min(count, middle + width));
      }
      int[] merged = spare;
      spare = order;
      order = merged;
    }
    return order;
  }

  private static void merge(double[] keys, int[] from, int[] into, int start, int middle, int end) {
    int left = start;
    int right = middle;
    for (int k = start; k < end; k++) {
      boolean takeLeft = right == end || (left < middle && keys[from[left]] <= keys[from[right]]);
      into[k] = takeLeft ? from[left++] : from[right++];
    }
  }

  /** The largest few of the first {@code size} values, in rising order. */
  public static double[] largest(double[] values, int size, int few) {
    DoubleHeapPriorityQueue kept = new DoubleHeapPriorityQueue(Arrays.copyOf(values, few));
    for (int i = few; few > 0 && i < size; i++) {
      if (values[i] > kept.firstDouble()) {
        kept.dequeueDouble();
        kept.enqueue(values[i]);
      }
    }
    double[] sorted = new double[few];
    Arrays.setAll(sorted, i -> kept.dequeueDouble());
    return sorted;
  }
}
