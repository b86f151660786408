package planish.global.files.lefdef;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static planish.global.files.lefdef.Sample.DEF;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import planish.testing.Call;
import planish.testing.Results;

class OutlookTest {
  @TempDir Path folder;

  @Test
  void anEasyDesignRaisesNoAlarm() {
    Refined refined =
        new Sample(folder)
            .refine("--fail-if=slow", "--recipe=routable", "--brief")
            .says("Verdict: easy", "Next: Run the detailed router");
    assertFalse(refined.call().out().contains("struggle"));
    assertTrue(
        Results.text(refined.folder().resolve("metrics.json")).contains("\"outlook\": \"easy\""));
  }

  @Test
  void aJamStopsTheFlowAndIsNamed() {
    Sample sample = jammed();
    Call call =
        sample.call(
            "refine",
            "--layers=M2-M3",
            "--adjust=M3=0.3",
            "--recipe=routable",
            "--brief",
            "--fail-if=unlikely");
    assertEquals(3, call.code(), call.err());
    assertTrue(
        call.out().startsWith("Verdict: unlikely")
            && call.out().contains("--spend-reserve")
            && call.out().contains("nets: j"),
        call.out());
    assertTrue(Files.exists(sample.out().resolve("refined.guide")));
    assertTrue(Results.text(sample.out().resolve("hotspots.json")).contains("\"planish\""));
  }

  /** Two hundred nets cross a chip that has ninety tracks. */
  private Sample jammed() {
    Sample sample = new Sample(folder);
    for (int k = 0; k < 200; k++) {
      String cells =
          "- l%1$d BUF + PLACED ( 400 9400 ) N ;\n- m%1$d BUF + PLACED ( 15400 9400 ) N ;\n"
              .formatted(k);
      sample
          .replace(DEF, "END COMPONENTS", cells + "END COMPONENTS")
          .replace(DEF, "END NETS", "- j%1$d ( l%1$d Y ) ( m%1$d A ) ;\nEND NETS".formatted(k))
          .guides("j" + k, "0 3 0 3 M1, 0 3 0 3 M2, 0 3 5 3 M3, 5 3 5 3 M2, 5 3 5 3 M1");
    }
    return sample
        .replace(DEF, "COMPONENTS 12", "COMPONENTS 412")
        .replace(DEF, "NETS 11", "NETS 211");
  }
}
