package planish.global.metrics.detailed;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import planish.global.model.Design;
import planish.global.model.RouteTree;
import planish.testing.Sketch;

/** A seam lies between columns 6 and 7. */
class TileLoopsTest {
  /** A U that lies on its side, with its arms in row 0 and in another. */
  @ParameterizedTest
  @CsvSource({"8,1,1", "8,2,0", "6,1,0"})
  void armsThatTouchCloseALoopIfTheyJoinInAnotherTile(int bend, int row, int loops) {
    Sketch sketch =
        new Sketch(10, 4, 5, 5)
            .net("u", 4, 0, 0, 4, row, 0)
            .path(4, 0, 0, bend, 0, 0, bend, 0, 1, bend, row, 1, bend, row, 0, 4, row, 0);
    assertEquals(loops, of(sketch).loops().size());
  }

  @Test
  void wiresOnBothSidesOfASeamOfferShortcuts() {
    Sketch sketch =
        new Sketch(10, 4, 5, 5)
            .net("u", 6, 2, 1, 7, 2, 1)
            .path(6, 2, 1, 6, 0, 1, 6, 0, 0, 7, 0, 0, 7, 0, 1, 7, 2, 1);
    assertEquals(2, of(sketch).shortcuts().size());
    assertEquals(0, of(sketch).loops().size());
  }

  private static TileLoops of(Sketch sketch) {
    Design design = sketch.design();
    return new TileLoops(design.grid()).of(new RouteTree(design).of(0, sketch.solution().route(0)));
  }
}
