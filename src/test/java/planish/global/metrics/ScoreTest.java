package planish.global.metrics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import planish.global.model.EdgeUse;
import planish.testing.Bench;
import planish.testing.Sketch;

/** Figures worked out by hand, on the generic stack. */
class ScoreTest {
  @Test
  void timesAWireByElmoreWithCouplingFromItsNeighbour() {
    Sketch sketch = new Sketch(2, 1, 4, 4).net("a", 0, 0, 0, 1, 0, 0).path(0, 0, 0, 1, 0, 0);
    assertEquals((100 * 1.1 + 16 * 1.05) / 1000, score(sketch).get(Figure.DELAY_TOTAL), 1e-12);
    sketch.net("b", 0, 0, 0, 1, 0, 0).path(0, 0, 0, 1, 0, 0);
    assertEquals((100 * 1.15 + 16 * 1.075) / 1000, score(sketch).get(Figure.DELAY_MAX), 1e-12);
  }

  @Test
  void countsBlockageInTheRatioButNotInThePenalty() {
    Sketch sketch = new Sketch(2, 1, 10, 10).capacity(0, 0, 0, 2);
    sketch.net("a", 0, 0, 0, 1, 0, 0).path(0, 0, 0, 1, 0, 0);
    assertEquals(100, score(sketch).get(Figure.PENALTY), 1e-9);
    assertEquals(1, score(sketch).get(Figure.EDGES_OVER_80));
    assertEquals(0, score(sketch).get(Figure.EDGES_OVER_90));
    sketch.wideNet("b", 3, 0, 0, 0, 1, 0, 0).path(0, 0, 0, 1, 0, 0);
    assertEquals(2, score(sketch).get(Figure.TOTAL_OVERFLOW));
  }

  @Test
  void aWideViaOverflowsAnEdgeThatItsWireFits() {
    // The via from layer 2 to layer 3 is two tracks wide, on a layer of one track.
    Sketch sketch =
        new Sketch(1, 2, 1, 1, 1).net("a", 0, 0, 1, 0, 1, 2).path(0, 0, 1, 0, 1, 1, 0, 1, 2);
    assertEquals(0, score(sketch).get(Figure.TOTAL_OVERFLOW));
    assertEquals(1, score(sketch).get(Figure.VIA_AWARE_EDGE_OVERFLOW));
  }

  @Test
  void tellsOpenLoopedAndLocalNetsApart() {
    Sketch sketch = new Sketch(4, 1, 4, 4);
    sketch.net("short", 0, 0, 0, 2, 0, 0).path(0, 0, 0, 1, 0, 0);
    sketch.net("twice", 0, 0, 0, 1, 0, 0).path(0, 0, 0, 1, 0, 0, 0, 0, 0);
    sketch.net("apart", 0, 0, 0, 1, 0, 0).path(0, 0, 0, 1, 0, 0).path(2, 0, 0, 3, 0, 0);
    sketch.net("local", 0, 0, 0, 0, 0, 1);
    assertArrayEquals(
        new NetState[] {NetState.BROKEN, NetState.LOOPED, NetState.BROKEN, NetState.TREE},
        score(sketch).states());
    assertEquals(5, score(sketch).get(Figure.WIRE));
  }

  @Test
  void profilesCongestionWithoutTheEdgesThatAreMostlyBlocked() {
    Sketch sketch = new Sketch(101, 1, 10).capacity(50, 0, 0, 2);
    sketch.wideNet("a", 7, 0, 0, 0, 1, 0, 0).path(0, 0, 0, 1, 0, 0);
    sketch.wideNet("b", 3, 1, 0, 0, 2, 0, 0).path(1, 0, 0, 2, 0, 0);
    sketch.wideNet("c", 3, 50, 0, 0, 51, 0, 0).path(50, 0, 0, 51, 0, 0);
    CongestionProfile profile =
        CongestionProfile.of(
            sketch.design(),
            sketch.solution(),
            EdgeUse.of(sketch.design(), sketch.solution()).use());
    assertArrayEquals(new long[] {97, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1}, profile.histogram());
    assertArrayEquals(new double[] {0.7, 0.7, 0.5, 0.2}, profile.ace(), 1e-6);
    assertArrayEquals(new double[] {0.7, 0.7, 0.7, 0.7}, profile.acn(), 1e-6);
  }

  private static Score score(Sketch sketch) {
    return Bench.score(sketch.design(), sketch.solution());
  }
}
