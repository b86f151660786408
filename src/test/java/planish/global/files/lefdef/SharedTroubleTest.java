package planish.global.files.lefdef;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.FieldSource;
import planish.format.CsvTable;
import planish.testing.Call;
import planish.testing.Shared;

/** The shared inputs that retell public bug reports, each under every recipe. */
@ParameterizedClass
@FieldSource("planish.global.pipeline.Recipes#BUILT_IN")
class SharedTroubleTest {
  private final String recipe;
  @TempDir Path out;

  SharedTroubleTest(String recipe) {
    this.recipe = recipe;
  }

  @Test
  void nothingEntersAPlaceWithoutRoom() {
    assertFalse(refine("via-through-pins").nodes("n").contains("1 1 M4"));
    assertFalse(refine("wire-into-macro", "--layers=M1-M5").nodes("k").contains("3 1 M2"));
    assertFalse(refine("gap-without-track").nodes("n").contains("4 1 M3"));
    Refined blocked = refine("via-through-blockage-timing");
    assertEquals(0, blocked.after("no_room"));
    assertTrue(blocked.nodes("n").stream().noneMatch(node -> node.equals("1 1 M4")));
  }

  @Test
  void wiresKeepToTheLayers() {
    Refined detour = refine("guide-below-min-layer");
    assertEquals(
        List.of(29.0, 4.0, 0.0),
        Stream.of("wire", "vias", "total_overflow").map(detour::before).toList());
    assertTrue(
        detour.guides("n").stream()
            .filter(box -> box[4].equals("M1"))
            .allMatch(box -> Refined.nodes(List.<String[]>of(box)).size() == 1));
    assertTrue(
        refine("wire-outside-layers", "--layers=M2-M4").nodes("n").stream()
            .noneMatch(node -> node.endsWith("M5")));
    assertEquals(
        0, refine("clock-range", "--layers=M2-M3", "--clock-layers=M4-M5").after("total_overflow"));
  }

  @Test
  void nothingIsDropped() {
    assertTrue(refine("port-only-in-pins").nodes("n").contains("9 1 M3"));
    assertTrue(refine("second-port-dropped").nodes("n").containsAll(List.of("0 1 M3", "9 1 M3")));
    assertTrue(
        refine("macro-pin-edge").segments("n").stream()
            .filter(words -> words[2].equals("M3") && words[5].equals("M3"))
            .anyMatch(words -> words[1].equals("4500") && Refined.cell(words[0]) <= 2));
    Refined power = refine("power-net-counted");
    assertEquals(2, power.after("nets"));
    assertTrue(power.nodes("VDD").contains("4 1 M3"));
  }

  @Test
  void oneBadNetDoesNotStopTheOthers() {
    for (String name : List.of("skipped-net", "missed-pin-stops-all")) {
      assertEquals(1, call(name).code());
      assertEquals(1, refine(name, "--broken=keep").after("broken_nets"));
      assertEquals(0, refine(name, "--broken=route").after("broken_nets"));
    }
  }

  @Test
  void whatOpenRoadAcceptsIsRead() {
    for (String name : List.of("mimcap-layer", "lef-pin-twice", "busbitchars")) {
      assertEquals(0, refine(name).after("broken_nets"));
    }
    assertEquals("6000", refine("def-units").guides("n").get(0)[0]);
    refine("macro-no-size").says("has no SIZE");
    refine("edgecap-range").says("is ignored");
    refine("port-undeclared").says("PINS lacks");
    assertEquals(0, refine("adjust-negative", "--adjust=*=-0.5").after("total_overflow"));
    refine("adjust-star", "--adjust=M3=0.7", "--adjust=*=0.5").says("M3", "OpenROAD", "*");
  }

  @Test
  void theAdviceFits() {
    refine("frozen-overflow-advice").says("Frozen nets make all of it: 1 (n)");
    CsvTable.Row first =
        refine("fat-via-capacity", "--layers=M2-M3").rows("hotspots.csv", "rank").get(0);
    // The nets have a pin in each of these two columns.
    assertTrue(first.text("left").equals("3000") || first.text("right").equals("27000"));
    assertTrue(first.number("bottom", 0, 1e9) <= 3000 && first.number("top", 0, 1e9) >= 6000);
  }

  private Refined refine(String name, String... more) {
    return Refined.of(call(name, more), out);
  }

  private Call call(String name, String... more) {
    Path in = Shared.file("data/trouble/" + name);
    List<Object> words =
        new ArrayList<>(
            List.of(
                "refine",
                in.resolve("design.def"),
                in.resolve("routes.txt"),
                "--lef",
                in.resolve("tech.lef"),
                "--lef",
                in.resolve("cells.lef"),
                "--recipe",
                recipe,
                "-o",
                out));
    words.addAll(List.of(more));
    if (Stream.of(more).noneMatch(word -> word.startsWith("--layers"))) {
      words.add("--layers=M2-M5");
    }
    return Call.of(words.toArray());
  }
}
