package planish.global.files.lefdef;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static planish.global.files.lefdef.Sample.DEF;
import static planish.global.files.lefdef.Sample.TECH;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which tracks planish may use. */
class CapacityTest {
  @TempDir Path folder;

  /** The adjustment leaves M3 no track, and M5 is shut. */
  @Test
  void theReserveIsSpentOnlyOnRequest() {
    Refined held = new Sample(folder).refine("--layers=M2-M5", "--adjust=M3=0.99", "--adjust=M5=1");
    double overflow = held.before("total_overflow");
    assertTrue(held.after("total_overflow") <= overflow);
    Refined spent =
        new Sample(folder)
            .refine("--layers=M2-M5", "--adjust=M3=0.99", "--adjust=M5=1", "--spend-reserve");
    assertEquals(overflow, spent.before("adjusted_overflow"));
    // Only the input's wires on M5 overflow now: three of fan, and four of n3.
    assertEquals(7, spent.before("total_overflow"));
    assertEquals(0, spent.after("total_overflow"));
    assertFalse(spent.nodes("n3").stream().anyMatch(node -> node.endsWith("M5")));
  }

  /** The via down from M3 is 300 high, and the last track lies this far from the die's edge. */
  @ParameterizedTest
  @CsvSource({"100,true", "150,false"})
  void noWireMovesNextToATrackThatCannotBeLeft(int gap, boolean shunned) {
    Sample sample =
        new Sample(folder)
            .replace(
                TECH,
                "VIA23 DEFAULT\n  LAYER M2 ;\n    RECT -0.05 -0.05 0.05 0.05",
                "VIA23 DEFAULT\n  LAYER M2 ;\n    RECT -0.05 -0.15 0.05 0.15")
            .replace(
                DEF,
                "TRACKS Y 100 DO 90 STEP 200 LAYER M3",
                "TRACKS Y " + (400 - gap) + " DO 89 STEP 200 LAYER M3")
            .guides("n4", "1 4 1 4 M1, 1 3 1 4 M2, 1 3 4 3 M3, 4 3 4 5 M2, 4 5 4 5 M1")
            .block("M3 6000 12000 12000 15000");
    Refined refined = sample.refine("--layers=M2-M3", "--recipe=vias");
    assertEquals(!shunned, refined.nodes("n4").contains("2 5 M3"));
  }
}
