package planish.global.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class GridTest {
  /** The grid divides by multiplying, which must be exact up to its last node. */
  @Test
  void aNodeGivesBackItsCoordinates() {
    Random random = new Random(1);
    for (int trial = 0; trial < 3000; trial++) {
      int layers = 1 + random.nextInt(20);
      int columns = 1 + random.nextInt(1 << random.nextInt(16));
      int rows = 1 + random.nextInt((1 << 28) / layers / columns);
      Grid grid = new Grid(columns, rows, layers);
      for (int[] at :
          new int[][] {
            {0, 0, 0},
            {columns - 1, rows - 1, layers - 1},
            {0, rows - 1, 0},
            {random.nextInt(columns), random.nextInt(rows), random.nextInt(layers)}
          }) {
        int node = grid.node(at[0], at[1], at[2]);
        assertArrayEquals(at, new int[] {grid.x(node), grid.y(node), grid.layer(node)});
      }
    }
  }

  @Test
  void bitsAgreeWithTheJdk() {
    new Random(1)
        .ints(2000)
        .map(bits -> (bits | 1) << (bits >>> 27))
        .forEach(bits -> assertEquals(Integer.numberOfTrailingZeros(bits), Bits.lowest(bits)));
  }
}
