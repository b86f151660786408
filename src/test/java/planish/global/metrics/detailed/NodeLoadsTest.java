package planish.global.metrics.detailed;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import planish.global.files.lefdef.Sample;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.Sides;
import planish.global.model.Solution;

/** On M3 in g-cell (6, 3) of the sample: 15 clear tracks, 3 spare ones, and a seam on the right. */
class NodeLoadsTest {
  private static final int CELL = 3 * 8 + 6;
  private static final int M3 = 2;
  private static final int THROUGH = Sides.along(Grid.X);

  private Design design;
  private NodeLoads loads;

  @BeforeEach
  void startEmpty(@TempDir Path folder) {
    design = new Sample(folder).read().design();
    loads = new NodeLoads(design, new Solution(design.nets().size()));
  }

  /** Ten wires crowd the node by (10 - 1) / 18, and fill it by 9 / 16.1. */
  @ParameterizedTest
  @CsvSource({
    "10,WIRE_BUSY,5",
    "10,WIRE_CROWDED,1.25",
    "10,SEAM,10",
    "10,SEAM_CROWDED,1.25",
    "10,WIRE_EXCESS,0",
    "19,WIRE_EXCESS,4",
    "19,WIRE_BUSY,19",
    "1,WIRE_BUSY,0",
    "10,WIRE_BLOCKED,0",
    "10,LAYER_JAMMED,0.25587",
    "19,LAYER_JAMMED,27.3913",
    "19,CROSSING_JAMMED,0"
  })
  void wiresGiveTheseAmounts(int wires, Feature feature, double amount) {
    lay(wires);
    assertEquals(amount, amounts()[feature.slot()], 1e-4);
  }

  /** Both layers have 15 tracks, so each is filled by 9 / 16.1. */
  @Test
  void twoFullLayersJamWhereTheyCross() {
    lay(10);
    layAcross(10);
    assertEquals(15 * Math.pow(9 / 16.1, 12), amounts()[Feature.CROSSING_JAMMED.slot()], 1e-4);
  }

  @Test
  void theSlopesSeeTheLayerThatCrosses() {
    Rates rates = new Rates(feature -> feature == Feature.CROSSING_JAMMED ? 1 : 0);
    layAcross(14);
    lay(12);
    double before = rates.of(amounts());
    double price = loads.nextWire(rates, CELL, M3);
    lay(1);
    assertTrue(price > 0.1);
    assertEquals(rates.of(amounts()) - before, price, 0.02 * price);
  }

  @Test
  void aNetThatLeavesTakesAllItsLoadAlong() {
    lay(5);
    double[] before = amounts();
    loads.change(CELL, M3, 0, THROUGH | Sides.VIA_UP, 2);
    loads.change(CELL, M3, THROUGH | Sides.VIA_UP, 0, 2);
    assertArrayEquals(before, amounts());
  }

  @Test
  void theSlopesPriceTheNextWire() {
    Random random = new Random(1);
    lay(4);
    for (int wires = 4; wires < 30; wires++) {
      Rates rates = new Rates(feature -> random.nextDouble());
      double before = rates.of(amounts());
      double price = loads.nextWire(rates, CELL, M3);
      lay(1);
      assertEquals(rates.of(amounts()) - before, price, 0.06 * price, wires + " wires");
    }
  }

  /** In both its windows, a layer of 20 clear tracks makes a pool of 22. */
  @ParameterizedTest
  @CsvSource({"11,0.04296875", "22,22", "44,220"})
  void aPoolGrowsWithTheNinthPowerAndThenInALine(double load, double busy) {
    Pools pools = new Pools(1, 1);
    pools.addLayer(0, Grid.X, 20);
    pools.addLoad(0, Grid.X, load);
    double[] amounts = Rates.noAmounts();
    pools.add(0, Grid.X, 1, amounts);
    assertEquals(busy, amounts[Feature.POOL_BUSY.slot()], 1e-4);
  }

  /**
   * Row 0 lies in a window of four rows and in one of two, which it fills by a quarter and half.
   */
  @Test
  void theRowsBesideRelieveAFullOne() {
    Pools pools = new Pools(1, 8);
    for (int row = 0; row < 8; row++) {
      pools.addLayer(row, Grid.X, 10);
    }
    pools.addLoad(0, Grid.X, 11);
    double[] amounts = Rates.noAmounts();
    pools.addShare(0, Grid.X, 11, amounts);
    double busy = (44 * Math.pow(0.25, 9) + 22 * Math.pow(0.5, 9)) / 2;
    assertEquals(busy, amounts[Feature.POOL_BUSY.slot()], 1e-6);
  }

  private void lay(int wires) {
    for (int k = 0; k < wires; k++) {
      loads.change(CELL, M3, 0, THROUGH, 1);
    }
  }

  private void layAcross(int wires) {
    for (int k = 0; k < wires; k++) {
      loads.change(CELL, M3 - 1, 0, Sides.along(Grid.Y), 1);
    }
  }

  private double[] amounts() {
    double[] amounts = Rates.noAmounts();
    loads.addWithShared(CELL, M3, 1, amounts);
    return amounts;
  }
}
