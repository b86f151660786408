package planish.global.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;
import planish.global.metrics.CongestionProfile;
import planish.global.metrics.Score;
import planish.global.model.Design;
import planish.global.model.Solution;
import planish.global.pipeline.Assessment;
import planish.parallel.Workers;
import planish.testing.Sketch;

class PageMapsTest {
  /** So many that a page has room for only 8 entries of each. */
  private static final int MANY_SOLUTIONS = 375_000;

  /**
   * The emptier edge has more wires, and a blocked one that no wire crosses is fuller than both.
   */
  private final Sketch sketch =
      new Sketch(3, 3, 300, 10)
          .capacity(0, 1, 0, 100)
          .capacity(1, 1, 0, 0)
          .wideNet("a", 200, 0, 0, 0, 1, 0, 0)
          .path(0, 0, 0, 1, 0, 0)
          .wideNet("b", 50, 0, 1, 0, 1, 1, 0)
          .path(0, 1, 0, 1, 1, 0)
          .net("c", 2, 2, 0, 2, 1, 1)
          .path(2, 2, 0, 2, 2, 1, 2, 1, 1);

  @Test
  void aSmallDesignHasAnEntryForEachNode() throws IOException {
    JsonObject planes = planes(2);
    assertArrayEquals(
        new int[] {200, 0, 0, 50, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0}, plane(planes, "use"));
    assertArrayEquals(
        new int[] {0, 0, 0, 200, 300, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0},
        plane(planes, "blockage"));
  }

  @Test
  void aBlockShowsItsFullestUsedEdge() throws IOException {
    assertEquals(2, new PageMaps(sketch.design(), MANY_SOLUTIONS).grid().get("step").getAsInt());
    JsonObject planes = planes(MANY_SOLUTIONS);
    assertArrayEquals(new int[] {50, 0, 0, 0, 0, 1, 0, 0}, plane(planes, "use"));
    assertArrayEquals(new int[] {100, 0, 300, 0, 10, 10, 0, 0}, plane(planes, "capacity"));
    assertArrayEquals(new int[] {200, 0, 0, 0, 0, 0, 0, 0}, plane(planes, "blockage"));
    assertArrayEquals(new int[] {0, 0, 0, 1, 0, 0, 0, 0}, plane(planes, "vias"));
  }

  private JsonObject planes(int solutions) {
    Design design = sketch.design();
    Solution solution = sketch.solution();
    try (Workers workers = new Workers(1)) {
      Score score = Score.of(design, solution, workers);
      return new PageMaps(design, solutions)
          .planes(
              new Assessment(
                  solution,
                  score,
                  CongestionProfile.of(design, solution, score.use().use()),
                  null));
    }
  }

  private static int[] plane(JsonObject planes, String name) throws IOException {
    byte[] packed = Base64.getDecoder().decode(planes.get(name).getAsString());
    IntArrayList values = new IntArrayList();
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      for (int next = in.read(); next >= 0; next = in.read()) {
        values.add(next < 0x80 ? next : next - 0x80 + (in.read() << 7));
      }
    }
    return values.toIntArray();
  }
}
