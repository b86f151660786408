package planish.flows;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The logic of flows/, under plain tclsh, between stand-ins for OpenROAD and for the launcher. */
class ScriptTest {
  private static final String GIVEN = "M3";

  /**
   * It prints its arguments and the files beside the design, and mends an antenna by a guide on M2.
   */
  private static final String LAUNCHER =
      """
      #!/bin/sh
      for word; do
        printf '<%s>\\n' "$word"
        case $word in
          --output=*) out=${word#*=} ;;
          --nets=*) cat "${word#*=}" ;;
          --router-state=*) cat "${word#*=}" ;;
          --recipe=bad) echo 'there is no recipe bad' >&2; exit 2 ;;
        esac
      done
      mkdir -p "$out"
      net=$(head -n 1 "$3")
      printf '%s\\n(\\n0 0 200 100 M2\\n)\\n' "$net" >"$out/refined.guide"
      printf 'net,antenna_before,antenna_after\\n"%s",yes,no\\n"a,b",yes,yes\\n' "$net" >"$out/nets.csv"
      case "$*" in *--fail-if=slow*) exit 3 ;; esac
      """;

  @TempDir Path folder;
  private Path home;

  @BeforeEach
  void installUnderAnOddName() throws IOException {
    boolean found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(bin -> Files.isExecutable(Path.of(bin, "tclsh")));
    assertTrue(found || System.getenv("PLANISH_REQUIRE_TCL") == null, "needs tclsh");
    assumeTrue(found, "needs tclsh on the PATH");
    home = folder.resolve("my [tools] $HOME {x");
    Files.createDirectories(home.resolve("flows"));
    try (Stream<Path> files = Files.list(Path.of("flows"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, home.resolve(file));
      }
    }
    assertTrue(Files.writeString(home.resolve("planish"), LAUNCHER).toFile().setExecutable(true));
  }

  @Test
  void allComesFromTheDatabaseAndGoesBackIntoIt() throws Exception {
    String printed = run("refine_routes");
    assertSays(
        printed,
        "<--recipe=routable>",
        "<--layers=M2-M3>",
        "<--clock-layers=M3-M3>",
        "<--adjust=M2=0.25>",
        "<--threads=3>",
        "<--brief>",
        "<--broken=keep>");
    assertEquals("M2", Tcl.value(printed, "guides"));
  }

  @Test
  void oddValuesArriveWhole() throws Exception {
    String printed =
        run("refine_routes -recipe {> my $r.toml} -violations {|a [b].rpt} -output {out put}");
    assertSays(
        printed, "<--recipe=> my $r.toml>", "<--violations=|a [b].rpt>", "<--output=out put>");
    assertTrue(Files.exists(folder.resolve("out put/refined.guide")));
  }

  @Test
  void slacksGoAlongWhenTimingIsLoaded() throws Exception {
    String row = "\"bus\\[0\\]$x\",\"u\"\"1,a/Y\",2500,0,-1.2";
    assertSays(
        run("set timed 1; refine_routes"), "net,driver,drive_resistance,pin_load,slack", row);
    assertFalse(run("set timed 1; refine_routes -no_timing").contains(row));
  }

  @Test
  void anAnswerThatHarmsSlackIsTriedAgainOrRefused() throws Exception {
    String once = run("set timed 1; set harms 1; refine_routes");
    assertSays(once, "with 1 nets frozen", "setup got worse", "-1.2,,yes");
    assertNotEquals(GIVEN, Tcl.value(once, "guides"));
    String always = run("set timed 1; set harms 9; refine_routes");
    assertSays(always, "the routes stay");
    assertEquals(GIVEN, Tcl.value(always, "guides"));
  }

  @Test
  void holdIsWatchedToo() throws Exception {
    assertSays(
        run("set timed 1; set harms 1; set harmed -min; refine_routes"),
        "hold got worse",
        "with 1 nets frozen");
  }

  @Test
  void aVerdictStopsTheFlowOnRequestAndKeepsTheAnswer() throws Exception {
    String printed =
        run("catch {refine_routes -fail_if slow} why; puts $why; puts \"markers: $markers\"");
    assertSays(printed, "-fail_if slow stops the flow", "markers: hotspots.json", "guides: M2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "refine_routes -recipe bad|there is no recipe bad",
        "refine_routes -recipie x|unknown option '-recipie'",
        "refine_routes -output|-output needs a value",
        "refine_routes -fail_if easy|takes slow or unlikely",
        "rename grt::read_segments {}; refine_routes|The oldest that works is",
        "set refusals 1; refine_routes|GRT-0000 refused",
        "file delete $planish::launcher; refine_routes|is missing"
      })
  void aFailureSaysWhyAndLeavesTheDesign(String script, String why) throws Exception {
    String printed = run("puts \"failed: [catch {" + script + "} why]\"; puts $why");
    assertSays(printed, "failed: 1", "refine_routes: ", why);
    assertEquals(GIVEN, Tcl.value(printed, "guides"));
  }

  @ParameterizedTest
  @CsvSource({
    "Short, bus\\[0\\]$x, ROUTED, NULL",
    "Recheck, bus\\[0\\]$x, ROUTED, ROUTED",
    "Short, other, ROUTED, ROUTED",
    "Short, bus\\[0\\]$x, ROUTED FIXED, ROUTED FIXED"
  })
  void aNetAtFaultLosesItsWiresAndAnyOtherIsKept(String type, String net, String had, String has)
      throws Exception {
    report(type, net);
    String printed =
        run("set wire {" + had + "}; refine_routes -violations a.rpt; puts \"wire: $wire\"");
    assertEquals(has, Tcl.value(printed, "wire"));
    assertEquals(has.equals(had) ? GIVEN : "M2", Tcl.value(printed, "guides"));
    assertEquals(has.equals(had), printed.contains("keep bus\\[0\\]$x\n"), printed);
  }

  @ParameterizedTest
  @CsvSource({"-violations a.rpt -recipe bad", "-recipe routable"})
  void wiresStayAfterAFailureOrWithoutAReport(String options) throws Exception {
    report("Short", "bus\\[0\\]$x");
    String printed =
        run("set wire ROUTED; catch {refine_routes " + options + "}; puts \"wire: $wire\"");
    assertEquals("ROUTED", Tcl.value(printed, "wire"));
  }

  private void report(String type, String net) throws IOException {
    Files.writeString(
        folder.resolve("a.rpt"),
        "violation type: %s\n\tsrcs: net:VDD net:%s\n\tbbox =\n".formatted(type, net));
  }

  @ParameterizedTest
  @CsvSource({"0, false", "3, true"})
  void aRouterThatHoldsMarkersStartsAfresh(int markers, boolean reset) throws Exception {
    report("Short", "bus\\[0\\]$x");
    String printed =
        run(
            """
        namespace eval drt { proc detailed_route_num_drvs {} { return %d } }
        proc pin_access {args} { puts "afresh with wires $::wire" }
        set wire ROUTED; refine_routes -violations a.rpt"""
                .formatted(markers));
    assertEquals(reset, printed.contains("afresh with wires NULL"), printed);
  }

  @Test
  void wiresStayWhereTheRouterCannotGoOnFromThem() throws Exception {
    report("Short", "bus\\[0\\]$x");
    String printed =
        run(
            """
        object high {getRoutingLevel 4}
        object io {getBPins io getBoxes io getTechLayer high isSpecial 0 getName in}
        rename block plain
        proc block {method args} { expr {$method eq "getBTerms" ? "io" : [plain $method]} }
        set wire ROUTED; refine_routes -violations a.rpt; puts "wire: $wire"
        """);
    assertSays(printed, "the I/O pin in lies above", "wire: ROUTED", "guides: M2");
  }

  @Test
  void aDesignWithoutRoutesIsRefused() throws Exception {
    assertSays(run("set guides {}; catch refine_routes why; puts $why"), "Run global_route first");
  }

  @Test
  void theLauncherIsFoundThroughALink() throws Exception {
    Files.createSymbolicLink(folder.resolve("link.tcl"), home.resolve("flows/planish.tcl"));
    assertSays(run("source link.tcl; refine_routes"), "<refine>");
  }

  @Test
  void aMendedNetIsMarkedUnlessTheAnswerIsRefused() throws Exception {
    String marks = "refine_routes; puts \"jumpers: $jumpers\"";
    assertEquals("1", Tcl.value(run(marks), "jumpers"));
    assertEquals("0", Tcl.value(run("set timed 1; set harms 99; " + marks), "jumpers"));
  }

  @Test
  void mendedNetsGoByTheirOwnNames() throws Exception {
    Files.writeString(
        folder.resolve("nets.csv"),
        "net,antenna_before,antenna_after\n'-a,yes,no\n\"b,\"\"c\",yes,no\n'd,yes,no\ne,no,no\n");
    assertSays(run("puts <[join [planish::cured_nets .] |]>"), "<-a|b,\"c|'d>");
  }

  @Test
  void theHookRefinesAndWritesTheGuidesAgain() throws Exception {
    run(
        "array set env {REPORTS_DIR reports RESULTS_DIR .}; source "
            + Tcl.word(home.resolve("flows/orfs_hook.tcl")));
    assertTrue(
        Files.exists(folder.resolve("reports/planish/refined.guide"))
            && Files.exists(folder.resolve("route.guide")));
  }

  private static void assertSays(String printed, String... parts) {
    Stream.of(parts)
        .forEach(part -> assertTrue(printed.contains(part), part + " is not in:\n" + printed));
  }

  private String run(String script) throws IOException, InterruptedException {
    Path mock = Path.of("src/test/resources/flows/openroad.tcl").toAbsolutePath();
    String printed =
        Tcl.run(
            folder,
            "source %s\nsource %s\n%s\nputs \"guides: $guides\"\n"
                .formatted(Tcl.word(mock), Tcl.word(home.resolve("flows/planish.tcl")), script),
            "tclsh");
    try (Stream<Path> left = Files.list(folder.resolve("tmp"))) {
      assertEquals(List.of(), left.toList());
    }
    return printed;
  }
}
