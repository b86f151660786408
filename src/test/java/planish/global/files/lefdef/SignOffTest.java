package planish.global.files.lefdef;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static planish.global.files.lefdef.Sample.CELLS;
import static planish.global.files.lefdef.Sample.TECH;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import planish.format.CsvTable;
import planish.testing.Call;

/** Capacitance, drivers, slack tables and antennas. */
class SignOffTest {
  private static final String STRAIGHT =
      "1 4 1 4 M1, 1 4 1 5 M2, 1 5 4 5 M3, 4 5 4 5 M2, 4 5 4 5 M1";

  @TempDir Path folder;

  @Test
  void expectedCapacitanceFollowsTheRulesFile() {
    Sample sample = new Sample(folder);
    double once =
        sample
            .refine("--extraction-rules", sample.file("a.rules", rules(2e-5)))
            .before("expected_capacitance");
    Refined twice = sample.refine("--extraction-rules", sample.file("a.rules", rules(4e-5)));
    assertEquals(2 * once, twice.before("expected_capacitance"), 0.001 * once);
    assertEquals(
        2 * once,
        twice.rows("nets.csv", "net").stream()
            .mapToDouble(row -> row.number("capacitance_before", 0, 1e9))
            .sum(),
        0.01 * once);
    // Two sides of 0.02 fF a micron, and hardly a neighbour.
    assertEquals(0.04 * twice.before("expected_wire_um"), once, 0.4 * once);
  }

  @ParameterizedTest
  @CsvSource({
    "LayerCount 5,'',no rules file",
    "0.1 ,x ,is no number",
    "(?s)Metal 5.*,'',no table for layer 5",
    "(?s)END.*,'',END DIST"
  })
  void aWrongRulesFileIsExplained(String old, String text, String cause) {
    Sample sample = new Sample(folder);
    Call call =
        sample.call(
            "refine",
            "--extraction-rules",
            sample.file("a.rules", rules(2e-5).replaceFirst(old, text)));
    assertEquals(2, call.code());
    assertTrue(call.err().contains("a.rules") && call.err().contains(cause), call.err());
  }

  private static String rules(double fringe) {
    String table = "Metal %d OVER %d\nDIST count 2\n0.1 %s %s 0\n2 0 %4$s 0\nEND DIST\n";
    return "LayerCount 5\n"
        + IntStream.rangeClosed(1, 5)
            .mapToObj(layer -> table.formatted(layer, layer - 1, fringe, fringe))
            .collect(Collectors.joining());
  }

  /** A further kilohm into a further 10 fF is 10 ps. */
  @Test
  void aNetHasItsOwnDriverAndLoad() {
    assertEquals(10, delay(2000, 11) - delay(2000, 1) - (delay(1000, 11) - delay(1000, 1)), 0.01);
  }

  private double delay(int ohms, int load) {
    Sample sample = new Sample(folder);
    return sample
        .refine(
            "--nets",
            sample.file("a.csv", "net,drive_resistance,pin_load\nn2," + ohms + "," + load))
        .before("delay_total");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "net,slack;n3,-0.2;n3,0.5|true",
        "Net,Slack (ns);n3,-0.2;n2,N/A|true",
        "net,slack;n3,N/A;n2,-1|false"
      })
  void aSlackTableIsReadAsItIsExported(String table, boolean critical) {
    Sample sample = new Sample(folder).replace(TECH, "RPERSQ 0.4", "RPERSQ 4");
    Refined refined =
        sample.refine("--recipe=vias", "--nets", sample.file("a.csv", table.replace(';', '\n')));
    assertEquals(critical, cell(refined, "n3", "delay_ratio").number("delay_ratio", 0, 1e9) <= 1);
  }

  /**
   * The wire of n4 on M3 has 36 times its gate in side, and joins the driver's 0.4 µm² of
   * diffusion.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ANTENNASIDEAREARATIO 30 ;|no",
        "ANTENNADIFFSIDEAREARATIO 30 ;|yes",
        "ANTENNASIDEAREARATIO 30 ; ANTENNADIFFSIDEAREARATIO 50 ;|no",
        "ANTENNADIFFSIDEAREARATIO PWL ( ( 0 10 ) ( 1 60 ) ) ;|yes",
        "ANTENNADIFFSIDEAREARATIO PWL ( ( 0 10 ) ( 1 110 ) ) ;|no",
        "ANTENNADIFFSIDEAREARATIO 30 ; ANTENNAGATEPLUSDIFF 1 ;|no",
        "ANTENNADIFFSIDEAREARATIO 50 ; ANTENNASIDEAREAFACTOR 2 ;|yes"
      })
  void diffusionRelievesAGateAsTheRulesSay(String rules, String violates) {
    Sample sample = gated(rules).replace(CELLS, "PIN Y\n", "PIN Y\nANTENNADIFFAREA 0.4 ;\n");
    assertEquals(
        violates,
        cell(sample.guides("n4", STRAIGHT).refine(), "n4", "antenna_before")
            .text("antenna_before"));
  }

  @Test
  void routableMendsAnAntennaByLayers() {
    Sample sample = gated("ANTENNASIDEAREARATIO 30 ;").guides("n4", STRAIGHT);
    Refined limited = sample.refine("--layers=M2-M5", "--recipe=routable");
    assertTrue(limited.after("antenna_violations") < limited.before("antenna_violations"));
    Path free = sample.file("a.toml", "format_version = 1\n[[stage]]\nkind = \"antenna-layers\"\n");
    CsvTable.Row row =
        cell(sample.refine("--layers=M2-M5", "--recipe", free), "n4", "antenna_after");
    assertEquals("yes no", row.text("antenna_before") + " " + row.text("antenna_after"));
  }

  private Sample gated(String rules) {
    return new Sample(folder)
        .replace(TECH, "END M3", rules + "\nEND M3")
        .replace(CELLS, "PIN A\n", "PIN A\nANTENNAGATEAREA 0.1 ;\n");
  }

  private static CsvTable.Row cell(Refined refined, String net, String column) {
    return refined.rows("nets.csv", column).stream()
        .filter(row -> row.text("net").equals(net))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void anUnclearSlackColumnIsAnErrorOnlyWhereItStandsAlone() {
    Sample sample = new Sample(folder);
    assertEquals(
        0,
        sample
            .call("refine", "--nets", sample.file("a.csv", "net,weight,hold_slack\nn3,2,-1"))
            .code());
    assertEquals(
        2, sample.call("refine", "--nets", sample.file("a.csv", "net,hold_slack\nn3,-1")).code());
  }

  @Test
  void layersBeyondTheRulesKeepTheValuesOfTheLef() {
    Sample sample = new Sample(folder);
    String three =
        rules(2e-5).replace("LayerCount 5", "LayerCount 3").replaceFirst("(?s)Metal 4.*", "");
    sample
        .refine("--extraction-rules", sample.file("a.rules", three))
        .says("a.rules but for M4, M5");
  }
}
