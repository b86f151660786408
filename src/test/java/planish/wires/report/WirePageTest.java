package planish.wires.report;

/** The page of real wires, in a browser. */
class WirePageTest {
  @RegisterExtension static final Browser BROWSER = new Browser();

  @TempDir Path folder;

  @Test
  void opensOnTheGainAndDrawsBothWirings() {
    Call call = Call.done("polish", Plot.SAMPLE, "--lef", Plot.LEF, "-o", folder);
    BROWSER.open(folder.resolve("report.html"));
    assertEquals(call.out().lines().findFirst().orElseThrow(), BROWSER.text("#verdict"));
    assertEquals(List.of("Before", "After"), BROWSER.texts("figcaption"));
    assertTrue(BROWSER.number("document.querySelector('canvas').getBoundingClientRect().top") < 400);
    assertNotEquals(BROWSER.panes().get(0), BROWSER.panes().get(1));
    for (String control : List.of("#zoom-in", "#quantity [value=use]")) {
      List<String> before = BROWSER.panes();
      BROWSER.click(control);
      assertNotEquals(before, BROWSER.panes(), control);
    }
  }

  @Test
  void listsWhatIsLeftWithItsCauseAsText() {
    new Plot(20_000).between("<b>", "M3", 1000, 1000, 9000, 1000, "+ FIXED M3 ( 1000 1000 ) ( 9000 * )").blockage("M3", 4000, 0, 5000, 3000).polish(folder);
    BROWSER.open(folder.resolve("out/report.html"));
    assertTrue(BROWSER.text("#violation-table tbody").contains("Net <b> may not move (fixed)"));
    List<String> before = BROWSER.panes();
    BROWSER.click("#violation-table tbody tr");
    assertNotEquals(before, BROWSER.panes());
  }
}
