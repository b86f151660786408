package planish.flows;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** After refine_routes, OpenROAD is as if its own global router had made the routes. */
class PutBackTest extends InOpenRoad {
  private static final String REFINE =
      "write_guides given.guide\nrefine_routes -output out\nwrite_guides taken.guide\n";
  private static final String RELOAD = "read_liberty made.lib\nread_db saved.odb\nconstrain\n";
  private static final String SLACK = "puts \"slack: [slack_now]\"\n";

  @Test
  void twoCallsLeaveNoUseBehind() throws Exception {
    String printed =
        run(
            load("gcd_sky130hs")
                + adjusted("met1-met5", 0.6)
                + "global_route\n"
                + REFINE
                + "refine_routes\nrepair_antennas\nputs \"overflow: [overflow_now]\"\n");
    assertRefined();
    assertEquals("0", Tcl.value(printed, "overflow"));
  }

  @Test
  void cellsMayMoveAfterATimedCall() throws Exception {
    String printed = run(timed("global_route\n" + REFINE + "move_and_reroute 5\n" + SLACK));
    assertRefined();
    assertTrue(Tcl.number(printed, "slack") < 0);
  }

  @Test
  void aFreshProcessAgrees() throws Exception {
    String probe = SLACK + "puts \"use: [use_in 0 0 38 38]\"\n";
    String here = run(timed("global_route\n" + REFINE + probe + "write_db saved.odb\n"));
    String fresh = run(RELOAD + SLACK + "move_and_reroute 0\nputs \"overflow: [overflow_now]\"");
    assertEquals(
        Tcl.number(here, "slack"), Tcl.number(fresh, "slack"), -0.01 * Tcl.number(here, "slack"));
    assertEquals("0", Tcl.value(fresh, "overflow"));
    // The router's count of the same segments, from scratch.
    String counted =
        run(
            RELOAD
                + "planish::install [dict create block [ord::get_db_block] cugr 0] out/refined.segments\n"
                + probe);
    assertEquals(Tcl.value(here, "use"), Tcl.value(counted, "use"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "global_route -skip_large_fanout_nets 30",
        "set_nets_to_route _1*\nglobal_route",
        "global_route\ndetailed_route -droute_end_iter 1\nforeach net [lrange [[ord::get_db_block] getNets] 20 end] {"
            + " if {[$net getWire] ne {NULL}} { odb::dbWire_destroy [$net getWire] } }\nglobal_route"
      })
  void netsWithoutGuidesLoseNoRoutes(String route) throws Exception {
    String printed =
        run(
            timed(
                route + "\nputs \"before: [slack_now]\"\n" + REFINE + SLACK + "repair_antennas\n"));
    assertRefined();
    assertTrue(Tcl.number(printed, "slack") >= Tcl.number(printed, "before"), printed);
  }

  @Test
  void pinAccessAfterTheRoutesIsNoFailure() throws Exception {
    String printed =
        run(
            load("gcd_sky130hs")
                + "global_route\npin_access\n"
                + REFINE
                + "puts \"overflow: [overflow_now]\"\n");
    assertRefined();
    assertEquals("0", Tcl.value(printed, "overflow"));
  }

  @Test
  void aNetIsFoundByTheTimersNameOfItsPin() throws Exception {
    String printed =
        run(
            timed(
                """
        set term [[[ord::get_db_block] findNet _100_] getFirstOutput]
        [$term getInst] rename {a\\/b}
        set name [get_full_name [get_pins -of_objects [get_nets _100_] -filter {direction == output}]]
        puts "plain: [[ord::get_db_block] findITerm $name]"
        puts "net: [[planish::net_at $name] getName]"
        """));
    assertEquals("NULL _100_", Tcl.value(printed, "plain") + " " + Tcl.value(printed, "net"));
  }

  @Test
  void cugrIsSafeWhereOpenRoadCannotNameIt() throws Exception {
    assumeCugrWorks();
    run(
        load("gcd_sky130hs")
            + "global_route -use_cugr\nset hides [expr {![catch {rename grt::is_use_cugr hidden}]}]\n"
            + REFINE
            + "refine_routes\nif {$hides} {rename hidden grt::is_use_cugr}\nmove_and_reroute 3\nrepair_antennas\n");
    assertRefined();
  }

  @Test
  void curedOverflowLetsTheDetailedRouterRun() throws Exception {
    String printed =
        run(
            load("gcd_sky130hs")
                + adjusted("met1-met5", 0.7)
                + "global_route -allow_congestion -congestion_iterations 0\nputs \"before: [overflow_now]\"\n"
                + "refine_routes -recipe repair\nputs \"after: [overflow_now]\"\ndetailed_route -droute_end_iter 1\n");
    assertNotEquals("0", Tcl.value(printed, "before"));
    assertEquals("0", Tcl.value(printed, "after"));
  }

  @Test
  void aDieOffTheOriginKeepsItsParasitics() throws Exception {
    String script = timed("global_route\nputs \"before: [slack_now]\"\n" + REFINE + SLACK);
    Path def = folder.resolve("gcd_sky130hs.def");
    Files.writeString(
        def, Files.readString(def).replaceFirst("DIEAREA \\( 0 0 \\)", "DIEAREA ( -4320 -2880 )"));
    String printed = run(script);
    assertRefined();
    assertFalse(printed.contains("Missing route"), printed);
    assertEquals(
        Tcl.number(printed, "before"),
        Tcl.number(printed, "slack"),
        -0.1 * Tcl.number(printed, "before"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-spend_reserve"})
  void aShutRegionStaysShut(String option) throws Exception {
    // All of met3 between g-cells 10 and 30, which would otherwise take wire from met1.
    String printed =
        run(
            load("gcd_sky130hs")
                + adjusted("met1-met5", 0.3)
                + "set_global_routing_region_adjustment {72 72 216 216} -layer met3 -adjustment 1.0\nglobal_route\nrefine_routes -output out "
                + option
                + "\n");
    long inside =
        Pattern.compile("(\\d+) (\\d+) met3 (\\d+) \\d+ met3")
            .matcher(Files.readString(folder.resolve("out/refined.segments")))
            .results()
            .filter(
                wire ->
                    Math.abs(Integer.parseInt(wire.group(2)) - 144_000) < 60_000
                        && Integer.parseInt(wire.group(1)) < 200_000
                        && Integer.parseInt(wire.group(3)) > 90_000)
            .count();
    assertEquals(0, inside, printed);
  }

  @Test
  void spentTracksLeaveNoFalseOverflow() throws Exception {
    String printed =
        run(
            load("gcd_sky130hs")
                + adjusted("met1-met5", 0.7)
                + "global_route -allow_congestion\nrefine_routes -spend_reserve\nrepair_antennas\nputs \"overflow: [overflow_now]\"\n");
    assertTrue(printed.contains("are now 0"), printed);
    assertEquals("0", Tcl.value(printed, "overflow"));
  }

  @Test
  void noPinPassesItsLimitOnSlew() throws Exception {
    String count =
        "estimate_parasitics -global_routing\nputs \"%s: [sta::max_slew_violation_count]\"\n";
    String printed =
        run(
            timed(
                "set_max_transition 45 [current_design]\nglobal_route\n"
                    + count.formatted("before")
                    + REFINE
                    + count.formatted("after")));
    assertRefined();
    assertTrue(
        Tcl.number(printed, "before") > 0
            && Tcl.number(printed, "after") <= Tcl.number(printed, "before"),
        printed);
  }

  @Test
  void aRefusedAnswerLeavesTheOldRoutes() throws Exception {
    String printed =
        run(
            timed(
                "global_route\nputs \"before: [slack_now]\"\nset planish::most_runs 1\nproc planish::harms args { return setup }\n"
                    + REFINE
                    + SLACK));
    assertEquals(Tcl.value(printed, "before"), Tcl.value(printed, "slack"));
    assertEquals(
        Files.readAllLines(folder.resolve("given.guide")).stream().sorted().toList(),
        Files.readAllLines(folder.resolve("taken.guide")).stream().sorted().toList());
  }

  @Test
  void hotspotsBecomeMarkers() throws Exception {
    String printed =
        run(
            load("gcd_sky130hs")
                + "global_route\n"
                + REFINE
                + "puts \"markers: [[[ord::get_db_block] findMarkerCategory planish] getMarkerCount]\"\n");
    assertEquals(
        Files.readAllLines(folder.resolve("out/hotspots.csv")).size() - 1,
        Tcl.number(printed, "markers"));
    assertTrue(Tcl.number(printed, "markers") > 0);
  }

  @ParameterizedTest
  @CsvSource({"*, 0", "new.*, 1"})
  void aPinThatTheRouterMissesCountsOnlyIfItFoundAllBefore(String files, String failed)
      throws Exception {
    String printed =
        run(
            load("gcd_sky130hs")
                + """
            global_route
            rename planish::read_segments real
            proc planish::read_segments { path } { expr { [real $path] && ![string match %s [file tail $path]] } }
            puts "failed: [catch refine_routes]"
            """
                    .formatted(files));
    assertEquals(failed, Tcl.value(printed, "failed"), printed);
  }

  private void assertRefined() throws Exception {
    assertNotEquals(
        Files.readAllLines(folder.resolve("given.guide")).stream().sorted().toList(),
        Files.readAllLines(folder.resolve("taken.guide")).stream().sorted().toList());
  }
}
