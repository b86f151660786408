package planish.wires.moves;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OneOfEachTest {
  private static final int GROUPS = 6;
  private static final int OPTIONS = 3;

  private static BitSet only(int option) {
    return BitSet.valueOf(new long[] {1L << option});
  }

  private static boolean fits(int[] taken, boolean[][] rivals) {
    return IntStream.of(taken).allMatch(a -> IntStream.of(taken).noneMatch(b -> rivals[a][b]));
  }

  @Test
  void findsAWayJustWhereTryingAllFindsOne() {
    int solved = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      OneOfEach choice = new OneOfEach();
      IntStream.range(0, GROUPS).forEach(group -> choice.addGroup(OPTIONS));
      boolean[][] rivals = new boolean[GROUPS * OPTIONS][GROUPS * OPTIONS];
      for (int i = 0; i < 55; i++) {
        int a = random.nextInt(rivals.length);
        int b = random.nextInt(rivals.length);
        rivals[a][b] = true;
        if (a == b) {
          choice.ban(only(a));
        } else {
          choice.exclude(only(a), only(b));
        }
      }
      boolean possible =
          IntStream.range(0, (int) Math.pow(OPTIONS, GROUPS))
              .mapToObj(
                  all ->
                      IntStream.range(0, GROUPS)
                          .map(
                              group ->
                                  group * OPTIONS + all / (int) Math.pow(OPTIONS, group) % OPTIONS)
                          .toArray())
              .anyMatch(way -> fits(way, rivals));
      int[] taken = choice.solve(Integer.MAX_VALUE);
      assertEquals(possible, taken != null, "seed " + seed);
      if (possible) {
        solved++;
        assertTrue(
            fits(taken, rivals)
                && IntStream.range(0, GROUPS).allMatch(group -> taken[group] / OPTIONS == group));
      }
    }
    assertTrue(solved > 50 && solved < 250, "solved " + solved);
  }
}
