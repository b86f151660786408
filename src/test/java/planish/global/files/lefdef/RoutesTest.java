package planish.global.files.lefdef;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static planish.global.files.lefdef.Sample.CELLS;
import static planish.global.files.lefdef.Sample.DEF;
import static planish.global.files.lefdef.Sample.ROUTES;
import static planish.global.files.lefdef.Sample.figures;
import static planish.global.files.lefdef.Sample.written;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import planish.global.files.RoutedDesign;
import planish.global.metrics.Figure;
import planish.global.model.Grid;
import planish.global.model.Solution;
import planish.global.modelling.ChipModel;

/** How guides and segments become a grid and routes, and come back out. */
class RoutesTest {
  private final Sample sample;

  RoutesTest(@TempDir Path folder) {
    sample = new Sample(folder);
  }

  @Test
  void theGuidesGiveTheGridWhateverGcellgridSays() {
    sample.replace(DEF, "NONDEFAULTRULES 1", "GCELLGRID X 0 DO 12 STEP 2000 ;\nNONDEFAULTRULES 1");
    assertEquals(new Grid(8, 6, 5), sample.read().design().grid());
  }

  @Test
  void gcellsNeedNotBeSquareOrUsual() {
    sample.replace(DEF, "( 24400 18000 )", "( 24400 36000 )");
    Pattern box = Pattern.compile("(\\d+) (\\d+) (\\d+) (\\d+)");
    sample.edit(
        ROUTES,
        text ->
            box.matcher(text.substring(0, text.indexOf(")") + 2))
                .replaceAll(at -> "$1 " + scaled(at.group(2)) + " $3 " + scaled(at.group(4))));
    assertEquals(new Grid(8, 9, 5), sample.read().design().grid());
  }

  @Test
  void theUserOverridesTheGrid() {
    sample.gcell = "6x3";
    RoutedDesign routed = sample.read();
    assertEquals(new Grid(4, 6, 5), routed.design().grid());
    assertEquals(0, figures(routed).get(Figure.BROKEN_NETS));
  }

  @Test
  void guidesOnNoGridFallBackOnTheDef() {
    sample.replace(ROUTES, "0 0 6000 3000 M3", "0 0 5987 3000 M3");
    RoutedDesign routed = sample.read();
    assertEquals(new Grid(8, 6, 5), routed.design().grid());
    assertTrue(routed.notes().get(0).contains("from the DEF"));
  }

  @Test
  void aRegionOrALoopBecomesTheLeastTree() {
    for (String boxes :
        new String[] {"0 1 4 3 M2, 0 1 4 3 M3", "1 2 1 3 M2, 3 2 3 3 M2, 1 3 3 3 M3, 1 2 3 2 M3"}) {
      RoutedDesign routed = sample.guides("n2", "1 2 1 2 M1, 3 2 3 2 M1, " + boxes).read();
      int net = routed.design().nets().find("n2");
      assertEquals(2, routed.solution().wire(net));
      assertEquals(4, routed.solution().vias(net));
    }
  }

  @Test
  void inRegionsTooAPinIsJoinedWhereOpenRoadLooksForIt() {
    sample.replace(DEF, "( 3400 6400 ) E", "( 4300 6400 ) E");
    RoutedDesign routed =
        sample.guides("n2", "1 2 2 2 M1, 3 2 3 2 M1, 1 1 3 2 M2, 1 2 3 2 M3").read();
    int net = routed.design().nets().find("n2");
    assertEquals(2, routed.solution().wire(net));
    assertEquals(
        1, routed.design().grid().x(routed.design().nets().pinNode(routed.design().driver(net))));
  }

  /** Both pins reach both g-cells, and OpenROAD will look for one in each. */
  @Test
  void inThinGuidesEveryLeafKeepsAPin() {
    sample.replace(DEF, "( 3400 6400 ) E", "( 4300 6400 ) E");
    sample.replace(DEF, "( 9400 6400 ) W", "( 4300 6400 ) W");
    RoutedDesign routed =
        sample.guides("n2", "1 2 1 2 M1, 2 2 2 2 M1, 1 2 1 2 M2, 2 2 2 2 M2, 1 2 2 2 M3").read();
    int net = routed.design().nets().find("n2");
    assertEquals(1, routed.solution().wire(net));
    assertFalse(routed.design().nets().isLocal(net));
  }

  @Test
  void aNetThatIsMissedOrUnroutedIsBroken() {
    sample.guides("n2", "1 2 1 2 M1, 1 2 1 2 M2, 1 2 3 2 M3").guides("n1", "");
    assertEquals(2, figures(sample.read()).get(Figure.BROKEN_NETS));
  }

  @Test
  void netsThatNeedNoRouteAreLeftOutAndKeepTheirGuides() {
    sample.replace(DEF, "b6 BUF + PLACED ( 18400 400 ) FE", "b6 BUF + UNPLACED");
    sample.replace(DEF, "END NETS", "- lone ( r1 Q ) ;\n- VSS ( * VSS ) + USE GROUND ;\nEND NETS");
    RoutedDesign routed = sample.guides("lone", "7 2 7 2 M1").read();
    assertEquals(9, routed.design().nets().size());
    assertEquals(0, figures(routed).get(Figure.BROKEN_NETS));
    assertTrue(routed.notes().toString().contains("2 with a pin that is unplaced"));
    String guides = written(routed, RouteOutput.GUIDES);
    assertTrue(guides.contains("lone\n(\n21000 6000 24400 9000 M1\n)\n"));
    assertTrue(guides.contains("\nn6\n"));
  }

  @Test
  void piecesThatAPinJoinsPassThrough() {
    sample.replace(CELLS, "RECT 0 1.05 0.3 1.15 ;", "RECT 0 1.05 0.3 1.15 ; RECT 4.7 4 5 4.1 ;");
    sample.replace(DEF, "( ram D[0] ) ;", "( ram D[0] ) ( r1 Q ) ;");
    // The pieces must not even touch at a corner.
    sample
        .replace(DEF, "( 18500 12500 )", "( 17500 12500 )")
        .replace(ROUTES, "9000 12000 21000 15000 M3", "9000 12000 18000 15000 M3");
    sample.edit(
        ROUTES,
        text ->
            text
                + """
                data[0]
                (
                21000 15000 24400 18000 M3
                21000 6000 24400 18000 M2
                21000 6000 24400 9000 M1
                )
                """);
    RoutedDesign routed = sample.read();
    assertTrue(routed.notes().toString().contains("1 in pieces that only a pin joins"));
    assertTrue(written(routed, RouteOutput.GUIDES).contains("21000 6000 24400 18000 M2"));
    assertSegmentsRepeat(routed);
  }

  @Test
  void aLocalNetKeepsItsGuidesAndViasEvenIfAStageDropsThem() {
    RoutedDesign routed = sample.read();
    Solution refined = routed.solution().copy();
    refined.setRoute(routed.design().nets().find("near"), Solution.UNROUTED);
    RoutedDesign result = asWritten(routed, refined);
    assertTrue(
        written(result, RouteOutput.GUIDES)
            .contains("near\n(\n21000 3000 24400 6000 M1\n21000 3000 24400 6000 M2\n)"));
    assertTrue(
        written(result, RouteOutput.SEGMENTS).contains("near\n(\n22500 4500 M1 22500 4500 M2\n)"));
  }

  @Test
  void bothWrittenFilesReadBackToTheSameRoutes() {
    RoutedDesign routed = sample.read();
    for (String file : new String[] {RouteOutput.GUIDES, RouteOutput.SEGMENTS}) {
      RoutedDesign again = sample.edit(ROUTES, text -> written(routed, file)).read();
      for (int net = 0; net < routed.solution().nets(); net++) {
        assertArrayEquals(routed.solution().route(net), again.solution().route(net));
      }
    }
  }

  @Test
  void figuresRepeatWhenALayerEmptiesAndARoutePassesOverAnotherAccess() {
    // The driver of n2 now has metal on M3 as well, one g-cell along its route.
    sample.replace(
        CELLS, "RECT 0.7 1.4 0.9 1.8 ;", "RECT 0.7 1.4 0.9 1.8 ; LAYER M3 ; RECT 0.7 4 0.8 4.1 ;");
    sample.guides("n2", "1 2 1 2 M1, 1 2 1 3 M2, 1 3 3 3 M3, 3 2 3 3 M2, 3 2 3 2 M1");
    RoutedDesign routed = sample.read();
    Grid grid = routed.design().grid();
    int net = routed.design().nets().find("n2");
    int[] straight = {
      Grid.link(grid.node(1, 2, 0), Grid.UP), Grid.link(grid.node(1, 2, 1), Grid.UP),
      Grid.link(grid.node(1, 2, 2), Grid.X), Grid.link(grid.node(2, 2, 2), Grid.X),
      Grid.link(grid.node(3, 2, 0), Grid.UP), Grid.link(grid.node(3, 2, 1), Grid.UP)
    };
    Solution refined = routed.solution().copy();
    refined.setRoute(net, straight);
    for (int other = 0; other < refined.nets(); other++) {
      int[] low =
          Arrays.stream(refined.route(other))
              .filter(link -> grid.layer(Grid.start(link)) < 4)
              .toArray();
      refined.setRoute(other, low);
    }
    RoutedDesign result = asWritten(routed, refined);
    assertNotEquals(routed.design().layers(), result.design().layers());
    assertSegmentsRepeat(result);
  }

  @Test
  void segmentsComeReversedRepeatedOrOverSeveralLayers() {
    RoutedDesign routed = sample.read();
    sample.edit(
        ROUTES,
        text ->
            written(routed, RouteOutput.SEGMENTS)
                .replaceAll(
                    "(?m)^in\n\\([^)]*\\)",
                    """
                    in
                    (
                    4500 1500 M3 1500 1500 M3
                    1500 1500 M3 4500 1500 M3
                    1500 1500 M3 1500 1500 M3
                    4500 1500 M3 4500 1500 M1
                    )"""));
    RoutedDesign again = sample.read();
    assertEquals(figures(routed).get(Figure.WIRELENGTH) + 1, figures(again).get(Figure.WIRELENGTH));
    assertEquals(1, figures(again).get(Figure.NETS_WITH_LOOPS));
    assertSegmentsRepeat(again);
  }

  private void assertSegmentsRepeat(RoutedDesign routed) {
    sample.edit(ROUTES, text -> written(routed, RouteOutput.SEGMENTS));
    assertEquals(figures(routed), figures(sample.read()));
  }

  private static int scaled(String coordinate) {
    return Integer.parseInt(coordinate) / 3 * 4;
  }

  private static RoutedDesign asWritten(RoutedDesign routed, Solution refined) {
    ChipModel chip = Objects.requireNonNull(routed.chip());
    Solution written = chip.withLocalVias(routed.design(), refined);
    return routed.with(chip.designAfter(routed.design(), written), written);
  }
}
