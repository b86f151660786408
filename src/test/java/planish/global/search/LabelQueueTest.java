package planish.global.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LabelQueueTest {
  @Test
  void itGivesWhatThePlainQueueGives() {
    Random random = new Random(1);
    LabelQueue queue = new LabelQueue();
    PriorityQueue<Long> plain = new PriorityQueue<>();
    for (int step = 0; step < 20_000; step++) {
      if (plain.isEmpty() || random.nextInt(10) < (step < 10_000 ? 6 : 3)) {
        long key = random.nextInt(2000) - 1000L;
        queue.add(key);
        plain.add(key);
      } else {
        assertEquals((long) plain.remove(), queue.removeLeast());
      }
      assertEquals(plain.isEmpty(), queue.isEmpty());
    }
  }
}
