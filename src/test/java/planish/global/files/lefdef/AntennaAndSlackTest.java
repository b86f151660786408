package planish.global.files.lefdef;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static planish.global.files.lefdef.Sample.CELLS;
import static planish.global.files.lefdef.Sample.TECH;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import planish.format.NetNames;
import planish.global.files.RoutedDesign;
import planish.global.metrics.AntennaRatios;
import planish.global.pipeline.Recipes;

/** What a refinement must not spoil in a flow: antenna ratios and timing. */
class AntennaAndSlackTest {
  /** From b4 to b5 with a jumper over M5, which cuts the long wire on M3 off from the gate. */
  private static final String JUMPER =
      "1 4 1 4 M1, 1 4 1 5 M2, 1 5 3 5 M3, 3 5 3 5 M4, 3 5 4 5 M5, 4 5 4 5 M4, 4 5 4 5 M3, 4 5 4 5 M2, 4 5 4 5 M1";

  @TempDir Path folder;

  /**
   * The gate has 0.1 µm², and a micron on M3 has 0.4 µm² of side. So the 9 µm from b4 to b5 make
   * 36.
   */
  @ParameterizedTest
  @CsvSource({"20,true", "400,false"})
  void aJumperStaysOnlyWhereItIsNeeded(int ratio, boolean stays) {
    for (String recipe :
        Recipes.BUILT_IN.stream().filter(name -> stays || name.equals("vias")).toList()) {
      Refined refined =
          ruled(ratio).guides("n4", JUMPER).refine("--layers=M2-M5", "--recipe", recipe);
      assertEquals(
          stays, refined.nodes("n4").stream().anyMatch(node -> node.endsWith("M5")), recipe);
      assertTrue(
          refined.after("antenna_violations") <= refined.before("antenna_violations"), recipe);
    }
  }

  @ParameterizedTest
  @CsvSource({"35,1", "37,0"})
  void theRatioIsTheWiresSideOverTheGate(int ratio, int over) {
    Sample sample = ruled(ratio);
    double others = sample.guides("n4", JUMPER).refine().before("antenna_violations");
    sample.guides("n4", "1 4 1 4 M1, 1 4 1 5 M2, 1 5 4 5 M3, 4 5 4 5 M2, 4 5 4 5 M1");
    assertEquals(others + over, sample.refine().before("antenna_violations"));
  }

  @Test
  void aBridgeOfOneGcellDoesNotPassForAJumper() {
    Sample sample = ruled(20);
    String far =
        "1 4 1 4 M1, 1 4 1 4 M2, 1 4 2 4 M3, 2 4 2 4 M4, 2 4 4 4 M5, 4 4 4 5 M4, 4 5 4 5 M3, 4 5 4 5 M2, 4 5 4 5 M1";
    int[] bridged =
        route(
            sample
                .guides(
                    "n4",
                    "1 4 1 4 M1, 1 4 1 4 M2, 1 4 4 4 M3, 4 4 4 5 M4, 4 5 4 5 M3, 4 5 4 5 M2, 4 5 4 5 M1")
                .read());
    RoutedDesign jumped = sample.guides("n4", far).read();
    AntennaRatios ratios = new AntennaRatios(jumped.design());
    int net =
        new NetNames(
                jumped.design().nets().size(),
                jumped.design().nets()::name,
                jumped.design().nets()::find)
            .find("n4");
    assertEquals(0, ratios.over(net, bridged));
    assertTrue(ratios.endangers(net, route(jumped), bridged));
    assertFalse(ratios.endangers(net, bridged, route(jumped)));
  }

  private static int[] route(RoutedDesign routed) {
    return routed
        .solution()
        .route(
            new NetNames(
                    routed.design().nets().size(),
                    routed.design().nets()::name,
                    routed.design().nets()::find)
                .find("n4"));
  }

  @Test
  void aNetWithNegativeSlackDoesNotSlow() {
    Sample sample = new Sample(folder);
    // Thin wires are slow, so saving the vias to M5 costs delay.
    sample.replace(TECH, "RPERSQ 0.4", "RPERSQ 4");
    Path free = sample.file("free.csv", "net,driver,slack\nn3,b3/Y,0.2\nfan,b0/Y,INF\n");
    assertTrue(slowdown(sample.refine("--recipe=vias", "--nets", free)) > 1);
    Path critical = sample.file("critical.csv", "net,driver,slack\nn3,b3/Y,-0.2\n");
    for (String recipe : Recipes.BUILT_IN) {
      assertTrue(slowdown(sample.refine("--recipe", recipe, "--nets", critical)) <= 1, recipe);
    }
  }

  @Test
  void aDriverGoesByItsPinsName() {
    Sample sample = new Sample(folder);
    double named =
        sample
            .refine("--nets", sample.file("a.csv", "net,driver\nn3,r1/D\n"))
            .before("delay_total");
    assertEquals(
        named,
        sample.refine("--nets", sample.file("a.csv", "net,driver\nn3,2\n")).before("delay_total"));
    assertNotEquals(named, sample.refine().before("delay_total"));
    assertTrue(
        sample
            .call("refine", "--nets", sample.file("a.csv", "net,driver\nn3,r1/Q\n"))
            .err()
            .contains("a.csv:2"));
  }

  private static double slowdown(Refined refined) {
    return refined.rows("nets.csv", "net").stream()
        .filter(row -> row.text("net").equals("n3"))
        .findFirst()
        .orElseThrow()
        .number("delay_ratio", 0, 1e9);
  }

  private Sample ruled(int ratio) {
    return new Sample(folder)
        .replace(TECH, "END M3", "ANTENNASIDEAREARATIO " + ratio + " ;\nEND M3")
        .replace(CELLS, "PIN A\n", "PIN A\nANTENNAGATEAREA 0.1 ;\n");
  }
}
