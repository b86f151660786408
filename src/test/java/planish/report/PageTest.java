package planish.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.WheelInput;
import planish.format.CsvTable;
import planish.testing.Call;
import planish.testing.Generator;

/** Drives the pages in a real browser. */
class PageTest {
  @RegisterExtension static final Browser browser = new Browser();

  private static final String MARKUP = "</script><b>";
  private static final String FORMULA = "=cmd()";

  /** Two g-cells, five tracks between them of which three are blocked, and three nets on those. */
  private static final String CROWDED =
      """
      grid 2 1 2
      vertical capacity 0 10
      horizontal capacity 10 0
      minimum width 1 1
      minimum spacing 1 1
      via spacing 1 1
      0 0 100 100
      num net 3
      %s 0 2 1
      50 50 1
      150 50 1
      %s 1 2 1
      50 50 1
      150 50 1
      %s 2 2 1
      50 50 1
      150 50 1
      1
      0 0 1 1 0 1 4
      """;

  @TempDir static Path refined;
  private static JsonObject metrics;

  @TempDir Path folder;

  @BeforeAll
  static void refineTheSample() throws IOException {
    Call.done("refine", "golden/sample.gr", "golden/sample.route", "-o", refined);
    metrics = json(refined);
  }

  @Test
  void theFiguresAreThoseOfMetricsJson() {
    browser.open(refined.resolve("report.html"));
    assertFigures(metrics.getAsJsonObject("before"), metrics.getAsJsonObject("after"));
    assertTrue(browser.texts("#facts div").contains("Nets1,900"));
    assertTrue(browser.text("#verdict").matches("Refining cut .*; overflow stays at 0\\."));
    for (int s = 0; s < 2; s++) {
      String side = s == 0 ? "before" : "after";
      JsonObject profile = metrics.getAsJsonObject("congestion").getAsJsonObject(side);
      assertEquals(
          profile.getAsJsonArray("histogram").asList().stream().skip(1).map(String::valueOf).toList(),
          browser.each("#congestion [data-solution='" + s + "']", "node.dataset.count"));
    }
    List<JsonObject> stages =
        metrics.getAsJsonArray("stages").asList().stream().map(JsonObject.class::cast).toList();
    assertEquals(
        stages.stream().map(stage -> stage.get("name").getAsString()).toList(),
        browser.texts("#stages tbody th"));
    assertEquals(
        stages.stream().map(stage -> stage.get("seconds").getAsDouble()).toList(),
        numbers("#stages [data-seconds]", "seconds"));
  }

  @Test
  void theMapsLayersAndDelaysAddUpToTheFigures() {
    browser.open(refined.resolve("report.html"));
    for (int s = 0; s < 2; s++) {
      JsonObject figures = metrics.getAsJsonObject(s == 0 ? "before" : "after");
      String planes = "solutions[" + s + "].planes.";
      String sum = ".reduce((a, b) => a + b, 0)";
      assertEquals(figures.get("vias").getAsDouble(), browser.number(planes + "vias" + sum));
      // A wire of the sample uses 2 units, and its layers have one direction each.
      assertEquals(2 * figures.get("wire").getAsDouble(), browser.number(planes + "use" + sum));
      // Each g-cell's overlap is rounded up.
      double cells = browser.number(planes + "overlap.filter(Boolean).length");
      assertEquals(
          figures.get("overlap_cost").getAsDouble(), browser.number(planes + "overlap" + sum), cells);
    }
    for (String column : List.of("wire", "vias", "iroutes", "overlap_cost", "blockage_cost")) {
      assertEquals(
          metrics.getAsJsonObject("after").get(column).getAsDouble(),
          sum(numbers("[data-column=" + column + "]", "value")),
          1e-6);
    }
    List<String> timed = new ArrayList<>();
    CsvTable.read(refined.resolve("nets.csv"), "net")
        .forEach(row -> timed.addAll(row.has("delay_after") ? List.of(row.text("net")) : List.of()));
    assertEquals(timed.size(), sum(numbers("#delay [data-solution='1']", "count")));
  }

  @Test
  void eachQuantityLayerAndViewDrawsAMapOfItsOwn() {
    browser.open(refined.resolve("report.html"));
    assertEquals(List.of("Before", "After", "Difference"), shownPanes());
    Set<String> seen = new HashSet<>();
    for (String view : List.of("0", "1", "difference-1")) {
      browser.click("#view [value='" + view + "']");
      assertEquals(1, shownPanes().size());
      for (String quantity : List.of("congestion", "vias", "overlap", "difficulty")) {
        browser.click("#quantity [value=" + quantity + "]");
        assertTrue(seen.add(picture()), view + " " + quantity);
      }
    }
    browser.click("#quantity [value=congestion]");
    for (int layer = 0; layer < 3; layer++) {
      browser.click("#layer [value='" + layer + "']");
      assertTrue(seen.add(picture()), "layer " + layer);
    }
    browser.click("#marks");
    assertTrue(seen.add(picture()));
  }

  @Test
  void theMapZoomsAndPans() {
    browser.open(refined.resolve("report.html"));
    String whole = picture();
    browser.click("#zoom-in");
    assertEquals(2, browser.number("viewport.zoom"));
    assertNotEquals(whole, picture());

    WebElement map = browser.find("#panes canvas");
    browser.actions().dragAndDropBy(map, 40, 40).perform();
    double x = browser.number("viewport.x");
    assertTrue(x < 12 && browser.number("viewport.y") > 12, "the map follows the pointer");
    browser.actions().sendKeys(Keys.ARROW_RIGHT).perform();
    assertTrue(browser.number("viewport.x") > x);
    browser.actions().scrollFromOrigin(WheelInput.ScrollOrigin.fromElement(map), 0, -100).perform();
    assertTrue(browser.number("viewport.zoom") > 2);

    browser.click("#zoom-out");
    assertTrue(browser.number("viewport.zoom") < 2);
    browser.click("#zoom-fit");
    assertEquals(whole, picture());
  }

  @Test
  void pointingAtAGCellTellsCapacityBlockageAndUseApart() throws IOException {
    browser.open(crowded(folder, "a", "b", "c"));
    WebElement map = browser.find("#panes canvas");
    browser.actions().moveToElement(map, -100, 0).perform();
    assertEquals("G-cell (0, 0)", browser.text("#tip b"));
    assertEquals(
        List.of("Layer1", "Capacity, tracks2", "Blockage, tracks3", "Use, tracks3", "Edge fulloverflow"),
        browser.texts("#tip tbody tr").subList(0, 5));
    browser.actions().moveToElement(map, 100, 0).perform();
    assertEquals("G-cell (1, 0)", browser.text("#tip b"));
    assertTrue(browser.texts("#tip tbody tr").contains("Use, tracks0"));
  }

  @Test
  void choosingAHotspotZoomsToItAndShowsItsNetsAndOverlaps() {
    Call.done("tracks", "golden/sample.gr", "golden/sample.route", "-o", folder);
    List<CsvTable.Row> hotspots = new ArrayList<>();
    CsvTable.read(folder.resolve("hotspots.csv"), "rank").forEach(hotspots::add);
    browser.open(folder.resolve("report.html"));
    int marked = 0;
    for (int rank : new int[] {2, 3, 1}) {
      CsvTable.Row spot = hotspots.get(rank - 1);
      browser.click("#hotspot-list tbody tr:nth-child(" + rank + ")");
      assertTrue(browser.text("#hotspot-title").contains(rank + ": " + spot.text("cause")));
      assertEquals(spot.text("nets"), String.join(" ", browser.texts("#hotspot-nets button")));
      double reach = 12 / browser.number("viewport.zoom");
      assertTrue(reach <= 6);
      assertEquals(centre(spot, "left", "right") / 100, browser.number("viewport.x"), reach);
      assertEquals(centre(spot, "bottom", "top") / 100, browser.number("viewport.y"), reach);
      Set<String> overlaps = overlapsAround(spot);
      Set<String> drawn = new HashSet<>(overlapsDrawn());
      assertTrue(overlaps.containsAll(drawn), drawn + " among " + overlaps);
      assertEquals(overlaps.isEmpty(), drawn.isEmpty());
      marked += drawn.size();
    }
    assertTrue(marked > 0, "the sample should have overlaps in its hotspots");

    int all = browser.texts("#hotspot-tracks .iroute").size();
    browser.click("#hotspot-nets button");
    assertTrue(browser.find("#hotspot-tracks").getDomAttribute("class").contains("picking"));
    browser.actions().click(browser.find("#hotspot-tracks svg")).perform();
    assertTrue(browser.texts("#hotspot-tracks .iroute").size() < all, "a click looks closer");
  }

  @Test
  void namesStayText() throws IOException {
    Path odd = folder.resolve(MARKUP + "{{page.css}}<!--");
    browser.open(crowded(odd, MARKUP, FORMULA, "\"&amp;<img/src=x>"));
    assertEquals(
        Set.of(MARKUP, FORMULA, "\"&amp;<img/src=x>"),
        new HashSet<>(browser.texts("#hotspot-nets button")));
    assertTrue(browser.texts("#facts dd").contains(odd.resolve(FORMULA + ".route").toString()));
    assertEquals(List.of(), browser.texts("img, #hotspots b, header b"));
    assertEquals(2, browser.texts("script").size());

    Path other = Files.copy(odd.resolve(FORMULA + ".route"), odd.resolve("<b>.route"));
    Call.done("compare", odd.resolve("x.gr"), odd.resolve(FORMULA + ".route"), other, "-o", folder);
    browser.open(folder.resolve("compare.html"));
    assertEquals(List.of(FORMULA + ".route", "<b>.route", "<b>.route − =cmd().route"), shownPanes());
    assertEquals(List.of(), browser.texts("#figures b, #panes b, #layers b"));
  }

  @Test
  void aDefShowsMicronsAndLayerNames() throws IOException {
    String sample = "golden/lefdef/";
    Call.done(
        "refine",
        sample + "sample.def",
        sample + "sample.guide",
        "--lef=" + sample + "tech.lef",
        "--lef=" + sample + "cells.lef",
        "-o",
        folder);
    browser.open(folder.resolve("report.html"));
    assertFigures(json(folder).getAsJsonObject("before"), json(folder).getAsJsonObject("after"));
    List<String> names = new ArrayList<>();
    CsvTable.read(folder.resolve("layers.csv"), "name").forEach(row -> names.add(row.text("name")));
    assertEquals(names, browser.each("#layer [value]:not([value='-1'])", "node.text.split(' ')[0]"));
    browser.actions().moveToElement(browser.find("#panes canvas")).perform();
    assertTrue(browser.text("#tip").contains(" µm"));
  }

  @Test
  void comparisonsShowEachSolution() throws IOException {
    Path answer = refined.resolve("refined.route");
    Call.done("compare", "golden/sample.gr", "golden/sample.route", answer, answer, "-o", folder);
    browser.open(folder.resolve("compare.html"));
    JsonObject after = metrics.getAsJsonObject("after");
    assertFigures(metrics.getAsJsonObject("before"), after, after);
    assertEquals(3, shownPanes().size());
    browser.click("#view [value='difference-1']");
    assertTrue(shownPanes().get(0).endsWith("refined.route − sample.route"));

    Path other = folder.resolve("other");
    Call.done("tracks", "golden/sample.gr", "golden/sample.route", "-o", other);
    Call.done("compare", other, refined, "-o", folder);
    browser.open(folder.resolve("compare.html"));
    assertFigures(json(other).getAsJsonObject("after"), after);
    assertEquals(List.of("Figures", "Distributions"), browser.texts("nav a"));
  }

  @Test
  void oddDesignsShowWithoutAnError() throws IOException {
    for (int seed = 0; seed < 6; seed++) {
      Generator.tiny(seed).make().write(folder);
      Call.done("tracks", folder.resolve("sample.gr"), folder.resolve("sample.route"), "-o", folder);
      browser.open(folder.resolve("report.html"));
      assertFigures(json(folder).getAsJsonObject("after"));
      assertFalse(browser.text("main").matches("(?s).*(NaN|undefined|Infinity).*"), "seed " + seed);
    }
  }

  /** Every figure but the count of nets has a row, unless it is a fault that nobody has. */
  private static void assertFigures(JsonObject... solutions) {
    for (Map.Entry<String, JsonElement> figure : solutions[0].entrySet()) {
      String key = figure.getKey();
      List<Double> expected = new ArrayList<>();
      for (JsonObject solution : solutions) {
        expected.add(solution.get(key).getAsDouble());
      }
      String cells = "[data-figure='" + key + "'] [data-value]";
      if (!key.equals("nets") && (!key.contains("nets") || sum(expected) > 0)) {
        assertEquals(expected, numbers(cells, "value"), key);
        List<String> texts = browser.texts(cells);
        for (int s = 0; s < solutions.length; s++) {
          double shown = Double.parseDouble(texts.get(s).replace(",", ""));
          assertEquals(expected.get(s), shown, Math.min(0.5, 5e-4 * expected.get(s)), key);
        }
      }
    }
  }

  private Set<String> overlapsAround(CsvTable.Row spot) {
    Set<String> pairs = new HashSet<>();
    String layer = spot.text("layers").split(" ", -1)[0];
    CsvTable.read(folder.resolve("overlaps.csv"), "net")
        .forEach(
            row -> {
              boolean across = row.text("direction").equals("H");
              double at = number(row, "position");
              if (row.text("layer").equals(layer)
                  && at > number(spot, across ? "bottom" : "left") - 100
                  && at < number(spot, across ? "top" : "right") + 100
                  && number(row, "to") > number(spot, across ? "left" : "bottom") - 100
                  && number(row, "from") < number(spot, across ? "right" : "top") + 100) {
                pairs.add(row.text("net") + " " + row.text("other_net"));
              }
            });
    return pairs;
  }

  private static List<String> overlapsDrawn() {
    return browser.each(
        "#hotspot-tracks .overlap",
        "node.dataset.nets.split(' ').map(net => data.nets[net]).join(' ')");
  }

  private static Path crowded(Path folder, String a, String b, String c) throws IOException {
    Files.createDirectories(folder);
    Path design = Files.writeString(folder.resolve("x.gr"), CROWDED.formatted(a, b, c));
    String wire = "\n(50,50,1)-(150,50,1)\n!\n";
    Path routes =
        Files.writeString(
            folder.resolve(FORMULA + ".route"), a + " 0" + wire + b + " 1" + wire + c + " 2" + wire);
    Call.done("tracks", design, routes, "-o", folder);
    return folder.resolve("report.html");
  }

  private static List<String> shownPanes() {
    return browser.texts("#panes figure:not([hidden]) figcaption");
  }

  private static String picture() {
    return browser.each("#panes figure:not([hidden]) canvas", "node.toDataURL()").get(0);
  }

  private static List<Double> numbers(String selector, String attribute) {
    return browser.each(selector, "node.dataset." + attribute).stream().map(Double::valueOf).toList();
  }

  private static double sum(List<Double> values) {
    return values.stream().mapToDouble(value -> value).sum();
  }

  private static double centre(CsvTable.Row row, String low, String high) {
    return (number(row, low) + number(row, high)) / 2;
  }

  private static double number(CsvTable.Row row, String column) {
    return Double.parseDouble(row.text(column));
  }

  private static JsonObject json(Path folder) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve("metrics.json"))).getAsJsonObject();
  }
}
