package planish.tracks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import planish.testing.Sketch;

/** Trouble is planted in a design that is busy enough to have hotspots of its own. */
class HotspotsTest {
  private static final int SIDE = 20;

  private static Sketch busy(int seed) {
    Sketch sketch = Scenes.scatter(new Sketch(SIDE, SIDE, 10, 10, 10), SIDE, 180, new Random(seed));
    assertTrue(Scenes.analyse(sketch).hotspots().size() > 1);
    return sketch;
  }

  private static Hotspot assertTop(Sketch sketch, int x, int y, Cause cause) {
    List<Hotspot> all = Scenes.analyse(sketch).hotspots();
    Hotspot top = all.get(0);
    assertTrue(top.left() <= x * 100 && x * 100 < top.right(), top.toString());
    assertTrue(top.bottom() <= y * 100 && y * 100 < top.top(), top.toString());
    assertEquals(cause, top.cause());
    for (int k = 1; k < all.size(); k++) {
      assertEquals(k + 1, all.get(k).rank());
      assertTrue(all.get(k).score() <= all.get(k - 1).score());
    }
    return top;
  }

  private static void assertPlantedNetsLead(Sketch sketch, Hotspot top) {
    for (int net : top.nets().subList(0, 5)) {
      assertTrue(sketch.design().nets().name(net).startsWith("planted"));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void aKnotOfLocalNetsComesFirst(int seed) {
    Sketch sketch = busy(seed);
    Random random = new Random(seed);
    for (int net = 0; net < 40; net++) {
      Scenes.local(sketch, "planted" + net, 6, 13, random);
    }
    Hotspot top = assertTop(sketch, 6, 13, Cause.LOCAL_NETS);
    assertEquals(1, top.cells());
    assertPlantedNetsLead(sketch, top);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void aBlockageComesFirst(int seed) {
    Sketch sketch = busy(seed);
    for (int y = 3; y < 10; y++) {
      sketch.capacity(13, y, 1, 0);
    }
    assertEquals(List.of(1), assertTop(sketch, 13, 6, Cause.BLOCKAGE).layers());
  }

  @Test
  void aBundleOfWiresComesFirst() {
    Sketch sketch = busy(1);
    for (int net = 0; net < 20; net++) {
      sketch.net("planted" + net, 3, 4, 2, 9, 4, 2).path(3, 4, 2, 9, 4, 2);
    }
    Hotspot top = assertTop(sketch, 6, 4, Cause.THROUGH_WIRES);
    assertEquals(List.of(2), top.layers());
    assertPlantedNetsLead(sketch, top);
  }

  @Test
  void aCrowdOfPinsComesFirst() {
    Sketch sketch = busy(1);
    for (int net = 0; net < 5; net++) {
      sketch.net("planted" + net, 4, 4, 0).path(4, 4, 0, 5, 4, 0);
      for (int pin = 0; pin < 60; pin++) {
        sketch.pinAt(510 + pin, 410 + net, 0);
      }
    }
    assertPlantedNetsLead(sketch, assertTop(sketch, 5, 4, Cause.PINS));
  }

  @Test
  void stacksThroughACoarseLayerComeFirst() {
    Sketch sketch = new Sketch(3, 3, 60, 2, 60);
    for (int net = 0; net < 30; net++) {
      sketch.net("planted" + net, 1, 1, 0, 2, 1, 2).path(1, 1, 0, 1, 1, 2, 2, 1, 2);
    }
    Hotspot top = assertTop(sketch, 1, 1, Cause.VIAS);
    assertEquals(List.of(1), top.layers());
    assertPlantedNetsLead(sketch, top);
  }

  @Test
  void aDesignWithRoomEverywhereHasNone() {
    Sketch sketch = Scenes.scatter(new Sketch(SIDE, SIDE, 20, 20), SIDE, 30, new Random(1));
    assertEquals(List.of(), Scenes.analyse(sketch).hotspots());
  }
}
