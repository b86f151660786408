package planish.global.files.lefdef;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import planish.format.TextOutput;
import planish.global.files.RoutedDesign;
import planish.global.guides.GuideShaper;
import planish.global.model.Guides;

class AddedGuidesTest {
  @TempDir Path folder;

  @Test
  void aNetInATroubledNodeGetsTheNodeAbove() {
    assertEquals(Set.of("5 1 M4"), added(new Sample(folder), "n1", 5, 1));
    assertEquals(Set.of(), added(new Sample(folder), "n1", 5, 2));
  }

  @Test
  void noneGoesIntoABlockageOutOfTheRangeOrToAFrozenNet() {
    assertEquals(Set.of(), added(new Sample(folder).block("M4 15000 3000 18000 6000"), "n1", 5, 1));
    Sample low = new Sample(folder);
    low.layers = "M2-M3";
    assertEquals(Set.of(), added(low, "n1", 5, 1));
    assertEquals(Set.of(), added(new Sample(folder), "clk", 5, 3));
  }

  /** What a net gets if one node of M3 is troubled. */
  private static Set<String> added(Sample sample, String net, int x, int y) {
    RoutedDesign routed = sample.read();
    BitSet troubled = new BitSet();
    troubled.set(routed.design().grid().node(x, y, 2));
    Guides guides =
        new GuideShaper(routed.chip(), routed.design()).shape(routed.solution(), troubled);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    TextOutput out = new TextOutput(bytes);
    routed.files().of(routed.design(), routed.solution(), guides).get("added.guide").accept(out);
    out.flush();
    return Refined.nodes(Refined.lines(bytes.toString(StandardCharsets.UTF_8), net));
  }
}
