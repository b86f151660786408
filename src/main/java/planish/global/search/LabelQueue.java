package planish.global.search;

import java.util.Arrays;

/**
 * A priority queue of longs, the least first.
 *
 * <p>A search mostly goes on from a label that it has just made, so the least key waits beside the
 * heap, and often never enters it.
 */
final class LabelQueue {
  private static final long NONE = Long.MAX_VALUE;

  private long[] heap = new long[256];
  private int size;

  /** No more than any key of the heap, or {@link #NONE}. */
  private long front = NONE;

  void clear() {
    size = 0;
    front = NONE;
  }

  boolean isEmpty() {
    return size == 0 && front == NONE;
  }

  void add(long key) {
    if (front == NONE ? size > 0 && heap[0] < key : front < key) {
      push(key);
    } else {
      if (front != NONE) {
        push(front);
      }
      front = key;
    }
  }

  long removeLeast() {
    long least = front;
    front = NONE;
    return least != NONE ? least : pop();
  }

  private void push(long key) {
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, 2 * size);
    }
    long[] keys = heap;
    int at = size++;
    for (; at > 0 && keys[(at - 1) >> 1] > key; at = (at - 1) >> 1) {
      keys[at] = keys[(at - 1) >> 1];
    }
    keys[at] = key;
  }

  private long pop() {
    long[] keys = heap;
    long least = keys[0];
    int end = --size;
    long last = keys[end];
    int at = 0;
    for (int child = 1; child < end; child = 2 * at + 1) {
      // The key at the end is still there, so the second child may always be read.
      child += keys[child + 1] < keys[child] ? 1 : 0;
      if (keys[child] >= last) {
        break;
      }
      keys[at] = keys[child];
      at = child;
    }
    keys[at] = last;
    return least;
  }
}
