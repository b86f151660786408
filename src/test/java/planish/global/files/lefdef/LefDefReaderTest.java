package planish.global.files.lefdef;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static planish.global.files.lefdef.Sample.CELLS;
import static planish.global.files.lefdef.Sample.DEF;
import static planish.global.files.lefdef.Sample.TECH;
import static planish.global.files.lefdef.Sample.capacity;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import planish.global.files.RoutedDesign;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.Netlist;
import planish.global.model.Technology;
import planish.global.model.WireType;

/** What the LEF and DEF put into the design. */
class LefDefReaderTest {
  private final Sample sample;

  LefDefReaderTest(@TempDir Path folder) {
    sample = new Sample(folder);
  }

  /** Pin Y has its middle at (800, 1600) in a cell of 1000 by 2000, placed at (3400, 400). */
  @ParameterizedTest
  @CsvSource({
    "N, 800, 1600", "S, 200, 400", "W, 400, 800", "E, 1600, 200",
    "FN, 200, 1600", "FS, 800, 400", "FW, 1600, 800", "FE, 400, 200"
  })
  void turnsCells(String orientation, int x, int y) {
    sample.replace(DEF, "( 3400 400 ) N", "( 3400 400 ) " + orientation);
    Netlist nets = sample.read().design().nets();
    int driver = nets.firstPin(nets.find("fan"));
    assertEquals(3400 + x, nets.pinAt(driver, Grid.X));
    assertEquals(400 + y, nets.pinAt(driver, Grid.Y));
  }

  @Test
  void movesShapesByTheOriginAndCutsUpPolygons() {
    sample.replace(CELLS, "SIZE 1 BY 2 ;", "SIZE 1 BY 2 ; ORIGIN 0.1 0.05 ;");
    sample.replace(
        CELLS, "RECT 0.7 1.4 0.9 1.8", "POLYGON 0.2 1 0.8 1 0.8 1.4 0.3 1.4 0.3 1.8 0.2 1.8");
    Netlist nets = sample.read().design().nets();
    int driver = nets.firstPin(nets.find("fan"));
    assertEquals(3400 + 600, nets.pinAt(driver, Grid.X));
    assertEquals(400 + 1250, nets.pinAt(driver, Grid.Y));
  }

  @Test
  void anInputOfTheDesignDrives() {
    Design design = sample.read().design();
    int driver = design.driver(design.nets().find("clk"));
    assertEquals(design.grid().node(0, 3, 2), design.nets().pinNode(driver));
  }

  @Test
  void capacityIsTheTracksLessWhatIsCovered() {
    RoutedDesign routed = sample.read();
    assertEquals(15, capacity(routed, 0, 0, 2));
    assertEquals(17, capacity(routed, 7, 0, 2), "the last column takes the remainder");
    assertEquals(0, capacity(routed, 2, 1, 3), "blockage");
    assertEquals(15, capacity(routed, 2, 2, 3), "beside the blockage");
    assertEquals(7 - 2, capacity(routed, 2, 0, 4), "power stripe");
    assertEquals(2, capacity(routed, 6, 4, 2), "block, with its spacing");
    assertEquals(0, routed.design().capacity()[Grid.edge(1, Grid.X)], "wrong way");
  }

  @Test
  void blockagesForFillOrPlacementLeaveTracksAlone() {
    sample.replace(
        DEF, "- LAYER M3 RECT", "- PLACEMENT RECT ( 0 0 ) ( 9 9 ) ; - LAYER M3 + FILLS RECT");
    assertEquals(15, capacity(sample.read(), 2, 1, 3));
  }

  @Test
  void aDieHasNoTracksWhereItsPolygonIsNot() {
    sample.replace(
        DEF,
        "DIEAREA ( 0 0 ) ( 24400 18000 )",
        "DIEAREA ( 0 0 ) ( 24400 0 ) ( * 18000 ) ( 3000 * ) ( * 12000 ) ( 0 * )");
    RoutedDesign routed = sample.read();
    assertEquals(0, capacity(routed, 0, 4, 2));
    assertEquals(15, capacity(routed, 1, 4, 2));
  }

  @Test
  void generatedViasAndViaArraysCoverTracks() {
    sample.replace(
        DEF,
        "NONDEFAULTRULES 1 ;",
        """
        VIAS 1 ;
        - big + VIARULE any + CUTSIZE 100 100 + LAYERS M2 V2 M3 + CUTSPACING 100 100
          + ENCLOSURE 50 50 50 150 + ROWCOL 1 3 ;
        END VIAS
        NONDEFAULTRULES 1 ;""");
    sample.replace(DEF, "VIA45 ;", "VIA45 NEW M2 0 ( 1000 16000 ) big DO 2 BY 1 STEP 3000 0 ;");
    RoutedDesign routed = sample.read();
    assertEquals(13, capacity(routed, 0, 5, 3));
    assertEquals(13, capacity(routed, 1, 5, 3));
    assertEquals(15, capacity(routed, 2, 5, 3));
  }

  @Test
  void layersAndAdjustmentsAreOpenRoads() {
    sample.layers = "M2-M4";
    sample.adjustments.addAll(List.of("*=0.99", "M2-M3=0.5", "m3=1"));
    RoutedDesign routed = sample.read();
    assertEquals(7, capacity(routed, 0, 0, 2));
    assertEquals(0, capacity(routed, 0, 0, 3));
    assertEquals(1, capacity(routed, 0, 0, 4));
    assertEquals(0, capacity(routed, 0, 0, 5));
  }

  @Test
  void withoutLayersOnlyThoseWithWiresAreOpen() {
    RoutedDesign routed = sample.read();
    assertEquals(0, capacity(routed, 0, 0, 1));
    assertTrue(routed.notes().toString().contains("wires on: M2, M3, M4, M5."));
  }

  @Test
  void aWideRuleTakesItsOwnTracksOnEachLayer() {
    Netlist nets = sample.read().design().nets();
    assertEquals(3, nets.demand(nets.find("clk"), 2));
    assertEquals(1, nets.demand(nets.find("clk"), 3));
    assertEquals(1, nets.demand(nets.find("fan"), 2));
  }

  @Test
  void clocksAndFixedNetsAreFrozen() {
    sample.replace(DEF, "( b6 A ) ;", "( b6 A ) + FIXED M2 ( 13000 1000 ) ( * 2000 ) ;");
    sample.replace(DEF, "( b3 A ) ;", "( b3 A ) + ROUTED M3 ( 4000 7000 ) ( 9000 * ) ;");
    RoutedDesign routed = sample.read();
    Design design = routed.design();
    assertTrue(design.rules().of(design.nets().find("clk")).frozen());
    assertTrue(design.rules().of(design.nets().find("n1")).frozen());
    assertFalse(design.rules().of(design.nets().find("n2")).frozen());
    assertEquals(15, capacity(routed, 1, 2, 3), "the route stands for the wire");
  }

  @Test
  void wiresWithoutRoutesAreBlockageOnEachLayerOfTheirPath() {
    sample.guides("n2", "");
    sample.replace(
        DEF,
        "( b3 A ) ;",
        "( b3 A ) + ROUTED M3 TAPER ( 4000 7100 0 ) MASK 1 ( 9100 * ) VIA23 ( * 9500 ) ;");
    RoutedDesign routed = sample.read();
    assertEquals(-1, routed.design().nets().find("n2"));
    assertEquals(14, capacity(routed, 1, 2, 3));
    assertEquals(14, capacity(routed, 3, 2, 2));
  }

  @Test
  void electricalValuesArePerEdge() {
    Technology technology = sample.read().design().technology();
    Technology.Wire wire = technology.layer(1).wire(WireType.DEFAULT);
    assertEquals("the LEF", technology.source());
    assertEquals(0.4 * 3 / 0.1, wire.resistance(), 1e-9);
    assertEquals(3 * (0.04 * 0.1 + 2 * 0.02), wire.groundCap(), 1e-9);
    assertEquals(6, technology.layer(1).viaResistance());
    assertEquals(1.5, technology.layer(2).viaSize(), 1e-9);
  }

  @Test
  void saysWhichValuesTheLefLacks() {
    sample.replace(TECH, "RESISTANCE RPERSQ 0.2 ;", "");
    assertEquals(
        "the LEF, with built-in generic values for wire resistance on M4 M5",
        sample.read().design().technology().source());
  }

  @Test
  void tracksAreTheRealOnesAndPinsBlockThemForOtherNets() {
    Design design = sample.read().design();
    assertEquals(15, design.tracks().count(2, Grid.X, 3));
    assertEquals(10500, design.tracks().position(2, Grid.X, 3, 7));
    List<double[]> stretches = new ArrayList<>();
    design
        .tracks()
        .blockages(
            2,
            Grid.X,
            3,
            (track, from, to, net) -> stretches.add(new double[] {track, from, to, net}));
    assertEquals(1, stretches.size());
    assertArrayEquals(new double[] {7, 0, 550, design.nets().find("clk")}, stretches.get(0));
  }

  @Test
  void aPanelWithoutTracksHasOneThatIsBlocked() {
    Design design = sample.read().design();
    List<Double> lengths = new ArrayList<>();
    design.tracks().blockages(2, Grid.Y, 0, (track, from, to, net) -> lengths.add(to - from));
    assertEquals(1, design.tracks().count(2, Grid.Y, 0));
    assertEquals(List.of(18000.0), lengths);
  }
}
