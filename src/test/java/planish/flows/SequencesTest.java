package planish.flows;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Our commands and OpenROAD's in seeded orders, over three processes, from a placement to clean
 * wires.
 */
class SequencesTest extends InOpenRoad {
  private static final String RELOAD = "read_liberty made.lib\nread_db saved.odb\nconstrain\n";
  private static final String SAVE = "puts \"slack: [slack_now]\"\nwrite_db saved.odb\n";

  /** Four of some steps, in any order. */
  private static String shuffled(List<String> steps, Random random, String... more) {
    List<String> order = new ArrayList<>(steps);
    Collections.addAll(order, more);
    Collections.shuffle(order, random);
    return String.join("\n", order.subList(0, 4)) + "\n";
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void anySequenceOfStepsEndsClean(int seed) throws Exception {
    List<String> onRoutes =
        List.of(
            "refine_routes",
            "refine_routes -no_timing",
            "move_and_reroute " + 11 * seed,
            "estimate_parasitics -global_routing",
            "global_route -start_incremental\nswap_cells 7\nrefine_routes -no_timing\nglobal_route -end_incremental");
    List<String> onWires =
        List.of(
            "finish_routes",
            "polish_wires",
            "polish_wires -recipe quick -double_vias",
            "check_antennas",
            "detailed_route -droute_end_iter 1");
    Random random = new Random(seed);
    // OpenROAD's resizer fails after diodes, with planish or without, so those come second.
    String first =
        shuffled(
            onRoutes,
            random,
            "repair_and_reroute repair_timing -repair_tns 10",
            "repair_and_reroute repair_design -max_wire_length 150");
    for (String script :
        List.of(
            timed("global_route\nrefine_routes\n") + first,
            RELOAD + shuffled(onRoutes, random, "repair_antennas -allow_congestion"))) {
      String printed = run(script + SAVE);
      assertFalse(printed.contains("Missing route"), printed);
    }
    String printed =
        run(
            RELOAD
                + "detailed_route -droute_end_iter 0\n"
                + shuffled(onWires, random)
                + "puts \"left: [finish_routes] [drt::detailed_route_num_drvs]\"\nputs \"wired: [llength [wired_nets]]\"\n");
    assertEquals("0 0", Tcl.value(printed, "left"), printed);
    assertTrue(Integer.parseInt(Tcl.value(printed, "wired")) > 400, printed);
  }
}
