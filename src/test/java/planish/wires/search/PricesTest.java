package planish.wires.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import planish.testing.Call;
import planish.testing.Plot;

/** A search sees each wire that extraction sees, whichever way it runs. */
class PricesTest {
  /** Of a wire with nothing near it, in fF per µm. */
  private static final double ALONE = 0.08;

  private static final String RECIPE =
      "weights.vias = 1000\nlimits.wire = 2\n[[stage]]\nkind = 'reroute'\ngreed = 1\n";

  @TempDir Path folder;

  /** Parallel wires couple within a layer and from layer to layer, up to a gap of half a micron. */
  private static String rules() {
    StringBuilder rules = new StringBuilder("LayerCount 5\n");
    String table = "Metal %d %s\nDIST count 2 width 0.16\n%s\nEND DIST\n";
    for (int layer = 1; layer <= 5; layer++) {
      rules.append(table.formatted(layer, "OVER 0", "0.24 8e-5 4e-5\n0.5 0 4e-5"));
      for (int higher = layer + 1; higher <= 5; higher++) {
        rules.append(table.formatted(layer, "DIAGUNDER " + higher, "0 0 6e-5\n0.5 0 0"));
      }
    }
    return rules.toString();
  }

  /** Both wires run along y, which is the direction of M2 and M4. */
  @ParameterizedTest
  @CsvSource({
    "M2, M2, 400", "M3, M3, 400",
    "M4, M2, 0", "M2, M4, 0",
    "M3, M2, 0", "M2, M3, 0",
    "M4, M3, 0", "M3, M4, 0",
    "M5, M2, 0", "M2, M5, 0"
  })
  void aWireLeavesAParallelOneThatLoadsEither(String layer, String other, int apart)
      throws IOException {
    Call call =
        new Plot(44_000)
            .straight("moves", layer, 5000, 1000, 5000, 41_000)
            .straight("stays", other, 5000 + apart, 1000, 5000 + apart, 41_000)
            .polish(
                folder,
                "--layers=M2-M5",
                "--extraction-rules",
                Files.writeString(folder.resolve("a.rules"), rules()),
                "--nets",
                Files.writeString(folder.resolve("a.csv"), "net,frozen\nstays,yes\n"),
                "--recipe",
                Files.writeString(folder.resolve("a.toml"), RECIPE));
    assertEquals(0, call.code(), call.err());
    Path out = folder.resolve("out");
    assertTrue(Plot.figure(out, "before", "routed_capacitance") > 1.5 * 80 * ALONE);
    assertEquals(80 * ALONE, Plot.figure(out, "after", "routed_capacitance"), 0.1 * 80 * ALONE);
  }
}
