package planish.wires.search;

import java.util.Arrays;

/**
 * Nodes by keys that are not below 0: a heap with four children to a parent, which measures faster
 * here than fastutil's.
 */
final class NodeQueue {
  private long[] heap = new long[256];
  private int size;

  void clear() {
    size = 0;
  }

  boolean isEmpty() {
    return size == 0;
  }

  float leastKey() {
    return Float.intBitsToFloat((int) (heap[0] >> Integer.SIZE));
  }

  void push(float key, int node) {
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, 2 * size);
    }
    long entry = (long) Float.floatToRawIntBits(key) << Integer.SIZE | node;
    int at = size++;
    for (; at > 0 && heap[(at - 1) >> 2] > entry; at = (at - 1) >> 2) {
      heap[at] = heap[(at - 1) >> 2];
    }
    heap[at] = entry;
  }

  int pop() {
    int node = (int) heap[0];
    long entry = heap[--size];
    int at = 0;
    for (int first = 1; first < size; first = 4 * at + 1) {
      int least = first;
      for (int child = first + 1, end = Math.min(size, first + 4); child < end; child++) {
        least = heap[child] < heap[least] ? child : least;
      }
      if (heap[least] >= entry) {
        break;
      }
      heap[at] = heap[least];
      at = least;
    }
    heap[at] = entry;
    return node;
  }
}
