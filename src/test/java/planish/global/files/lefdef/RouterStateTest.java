package planish.global.files.lefdef;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What refine_routes hands over beside the design. */
class RouterStateTest {
  @TempDir Path folder;

  /** The pin lies in columns 4 and 5, its guides end in 4, and the router has no track left. */
  @ParameterizedTest
  @CsvSource({"14000, 0", "16000, 1"})
  void aWireToAPinThatHasMovedGetsNoTrackThatTheRouterLacks(int x, int overflow) {
    StringBuilder state = new StringBuilder("pin b5/A " + x + " 16500\ngrid 8 6\n");
    for (int layer = 1; layer <= 5; layer++) {
      state.append("free M").append(layer).append(" 5").append(" 0".repeat(8)).append('\n');
    }
    Sample sample = new Sample(folder).replace(Sample.DEF, "( 12400 15400 )", "( 14800 15400 )");
    double given = sample.refine().before("total_overflow");
    Refined refined = sample.refine("--router-state", sample.file("state.txt", state.toString()));
    assertEquals(given + overflow, refined.before("total_overflow"));
  }
}
