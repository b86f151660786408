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
import org.junit.jupiter.params.provider.ValueSource;
import planish.global.files.lefdef.Sample;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.Sides;
import planish.global.model.Solution;

/** On M3 in g-cell (6, 3) of the sample: 15 clear tracks, 3 spare ones, and a seam on the right. */
class LiveForecastTest {
  private static final int CELL = 3 * 8 + 6;
  private static final int M3 = 2;
  private static final int THROUGH = Sides.along(Grid.X);

  private static final int HALF = 1 << Sides.backward(Grid.X);

  private Design design;
  private LiveForecast forecast;

  @BeforeEach
  void startEmpty(@TempDir Path folder) {
    design = new Sample(folder).read().design();
    forecast = new LiveForecast(design, new Solution(design.nets().size()));
  }

  /** Ten wires crowd the node by (10 - 1) / 18, and fill it by 9 / 16.1. */
  @ParameterizedTest
  @CsvSource({
    "10,WIRE_CROWDED,1.25",
    "19,WIRE_CROWDED,19",
    "1,WIRE_CROWDED,0",
    "10,SEAM_CROWDED,1.25",
    "10,WIRE_EXCESS,0",
    "19,WIRE_EXCESS,4",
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
    double price = forecast.nextWire(rates, CELL, M3);
    lay(1);
    assertTrue(price > 0.1);
    assertEquals(rates.of(amounts()) - before, price, 0.02 * price);
  }

  @Test
  void aNetThatLeavesTakesAllItsLoadAlong() {
    lay(5);
    double[] before = amounts();
    forecast.change(CELL, M3, 0, THROUGH | Sides.VIA_UP, 2);
    forecast.change(CELL, M3, THROUGH | Sides.VIA_UP, 0, 2);
    assertArrayEquals(before, amounts());
  }

  @Test
  void theSlopesPriceTheNextWire() {
    Random random = new Random(1);
    lay(4);
    for (int wires = 4; wires < 30; wires++) {
      Rates rates = new Rates(feature -> random.nextDouble());
      double before = rates.of(amounts());
      double price = forecast.nextWire(rates, CELL, M3);
      lay(1);
      assertEquals(rates.of(amounts()) - before, price, 0.06 * price, wires + " wires");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {Sides.VIA_UP, Sides.VIA_DOWN})
  void theSlopesPriceTheNextVia(int via) {
    Random random = new Random(2);
    layAcross(8);
    lay(4);
    for (int wires = 4; wires < 13; wires++) {
      Rates rates = new Rates(feature -> random.nextDouble());
      NetSlopes slopes = slopes(new byte[design.grid().nodes()], new int[0]);
      double price = slopes.cost(rates, CELL, M3, via, 0);
      // The slopes are taken with half a wire of the net in the node.
      forecast.change(CELL, M3, 0, HALF, 1);
      double before = rates.of(amounts());
      forecast.change(CELL, M3, HALF, HALF | via, 1);
      assertTrue(price > 0.001);
      assertEquals(rates.of(amounts()) - before, price, 0.06 * price, wires + " wires");
      forecast.change(CELL, M3, HALF | via, THROUGH, 1);
    }
  }

  @Test
  void keptSlopesFollowTheLoadsOfTheLayerThatCrossesAndTheRates() {
    Rates once = new Rates(feature -> 1);
    Rates alike = new Rates(feature -> 1);
    Rates twice = new Rates(feature -> 2);
    forecast.expect(once);
    lay(12);
    float quiet = forecast.nextWire(once, CELL, M3);
    layAcross(14);
    float crossed = forecast.nextWire(once, CELL, M3);
    assertTrue(crossed > quiet);
    assertEquals(forecast.nextWire(alike, CELL, M3), crossed);
    forecast.expect(twice);
    assertEquals(2 * crossed, forecast.nextWire(twice, CELL, M3), 1e-3);
  }

  @Test
  void aNetIsPricedAsIfItWereRippedUp() {
    Rates rates = new Rates(feature -> 1);
    forecast.expect(rates);
    lay(10);
    byte[] own = new byte[design.grid().nodes()];
    float absent = slopes(own, new int[0]).cost(rates, CELL, M3, THROUGH, 0);
    lay(1);
    int node = design.grid().nodeOfCell(CELL, M3);
    own[node] = (byte) THROUGH;
    int[] route = {Grid.link(node, Grid.X)};
    assertEquals(absent, slopes(own, route).cost(rates, CELL, M3, THROUGH, 0), 0.01 * absent);
  }

  private NetSlopes slopes(byte[] own, int[] route) {
    NetSlopes slopes = new NetSlopes(forecast, design.grid(), own, new float[] {1, 1, 1, 1, 1});
    slopes.of(route);
    return slopes;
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
      forecast.change(CELL, M3, 0, THROUGH, 1);
    }
  }

  private void layAcross(int wires) {
    for (int k = 0; k < wires; k++) {
      forecast.change(CELL, M3 - 1, 0, Sides.along(Grid.Y), 1);
    }
  }

  private double[] amounts() {
    double[] amounts = Rates.noAmounts();
    forecast.addAmounts(CELL, M3, 1, amounts);
    return amounts;
  }
}
