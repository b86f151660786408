package planish.global.files.lefdef;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static planish.global.files.lefdef.Sample.CELLS;
import static planish.global.files.lefdef.Sample.DEF;
import static planish.global.files.lefdef.Sample.ROUTES;
import static planish.global.files.lefdef.Sample.TECH;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import planish.global.metrics.Figure;
import planish.global.metrics.Figures;
import planish.global.pipeline.Recipes;
import planish.testing.Call;

/** Each kind of input that could make us write guides that a router cannot use. */
class TroubleTest {
  static final List<String> RECIPES = Recipes.BUILT_IN;

  @TempDir Path folder;
  private Sample sample;

  @BeforeEach
  void makeTheSample() {
    sample = new Sample(folder);
  }

  @ParameterizedTest
  @FieldSource("RECIPES")
  void everyRecipeMovesWiresIntoTheRange(String recipe) {
    Refined refined = sample.refine("--layers=M2-M4", "--recipe", recipe);
    assertTrue(refined.before("no_room") > 0);
    assertEquals(0, refined.after("no_room") + refined.after("total_overflow"));
    for (String net : List.of("fan", "n3")) {
      assertTrue(refined.nodes(net).stream().noneMatch(node -> node.endsWith("M5")));
    }
  }

  @Test
  void noNumberOfOtherFaultsSendsATreeBelowTheRange() {
    sample.guides("n1", "4 0 4 0 M1, 5 0 5 0 M1, 6 0 6 0 M1, 4 0 4 1 M2, 4 1 6 1 M3, 6 0 6 1 M2");
    sample.block("M2 12000 0 21000 6000").layers = "M2-M5";
    String segments = Sample.written(sample.read(), "refined.segments");
    assertTrue(segments.contains("13500 4500 M3 19500 4500 M3"), segments);
  }

  @Test
  void aViaFitsWhereTheSlimmestOfItsKindDoes() {
    // One track is left in the g-cell where n2 comes up to M3.
    sample.block("M3 2000 5900 6100 7350", "M3 2000 7650 6100 9100");
    double slimOnly = Sample.figures(sample.read()).get(Figure.FAULTS);
    String fat =
        """
        VIA FAT23 DEFAULT
          LAYER M2 ; RECT -0.05 -0.05 0.05 0.05 ;
          LAYER V2 ; RECT -0.05 -0.05 0.05 0.05 ;
          LAYER M3 ; RECT -0.05 -0.1 0.05 0.1 ;
        END FAT23
        """;
    sample.replace(Sample.TECH, "VIA VIA23 DEFAULT", fat + "VIA VIA23 DEFAULT");
    assertEquals(slimOnly, Sample.figures(sample.read()).get(Figure.FAULTS));
    sample.edit(Sample.TECH, tech -> tech.replaceAll("(?s)VIA VIA23.*END VIA23", ""));
    assertTrue(Sample.figures(sample.read()).get(Figure.FAULTS) > slimOnly);
  }

  @Test
  void aTreeIsNotSoughtBelowTheRange() {
    sample.guides("n1", "4 0 4 0 M1, 5 0 5 0 M1, 6 0 6 0 M1, 4 0 4 1 M2, 4 1 6 1 M3, 6 0 6 1 M2");
    sample.layers = "M2-M5";
    Set<String> nodes =
        Refined.nodes(Refined.lines(Sample.written(sample.read(), RouteOutput.GUIDES), "n1"));
    assertTrue(nodes.contains("5 1 M3") && !nodes.contains("5 0 M1"), nodes.toString());
  }

  @ParameterizedTest
  @CsvSource({"1220,false", "1500,true"})
  void aGapIsTakenOnlyIfAWireFits(int top, boolean taken) {
    sample.block("M3 15500 0 17500 1000", "M3 15500 " + top + " 17500 3000");
    assertEquals(
        taken, sample.refine("--layers=M2-M3", "--recipe=vias").nodes("n1").contains("5 0 M3"));
  }

  @Test
  void whatCannotMoveIsNamedByCause() {
    sample.block("M3 5000 9000 7000 12000");
    sample
        .refine()
        .says(
            "Frozen nets left under an obstruction: 1 (clk)",
            "Frozen nets make all of it: 1 (clk)");
  }

  @Test
  void clockNetsMayHaveLayersOfTheirOwn() {
    sample.guides(
        "clk",
        "0 3 0 3 M3, 0 3 0 3 M4, 0 3 7 3 M5, 7 3 7 3 M4, 7 3 7 3 M3, 7 2 7 3 M2, 7 2 7 2 M1, 3 3 3 3 M4, 3 3 3 3 M3, 3 3 3 4 M2, 3 4 3 4 M1");
    assertEquals(7, sample.refine("--layers=M2-M3").after("no_room"));
    Refined refined = sample.refine("--layers=M2-M3", "--clock-layers=M4-M5");
    assertEquals(0, refined.after("no_room") + refined.after("total_overflow"));
    assertTrue(refined.nodes("n3").stream().noneMatch(node -> node.endsWith("M5")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "- tap + NET n2 + LAYER M3 ( 0 -50 ) ( 400 50 ) + PLACED ( 100 7500 ) N ;",
        "- tap + NET n2 + PORT + LAYER M3 ( 0 -50 ) ( 400 50 ) + PLACED ( 7000 7500 ) N + PORT + LAYER M3 ( 0 -50 ) ( 400 50 ) + PLACED ( 100 7500 ) N ;",
        "- tap + NET n2 + LAYER M3 ( 0 -50 ) ( 400 50 ) + PLACED ( 7000 7500 ) N ; - tap.extra1 + NET n2 + LAYER M3 ( 0 -50 ) ( 400 50 ) + PLACED ( 100 7500 ) N ;"
      })
  void everyPortThatWasReachedStillIs(String pins) {
    sample.replace(DEF, "END PINS", pins + "\nEND PINS");
    sample.guides("n2", "1 2 1 2 M1, 1 2 1 2 M2, 0 2 3 2 M3, 3 2 3 2 M2, 3 2 3 2 M1");
    assertTrue(sample.refine("--recipe=vias").nodes("n2").contains("0 2 M3"));
  }

  @Test
  void aGridThatStartsOutsideTheDieKeepsItsOrigin() {
    sample.edit(
        ROUTES,
        text ->
            Pattern.compile("\\b\\d+(?= )")
                .matcher(text)
                .replaceAll(number -> "" + (Integer.parseInt(number.group()) - 1)));
    assertEquals(List.of("-1", "-1"), List.of(sample.refine().guides("in").get(0)).subList(0, 2));
  }

  @Test
  void aLocalNetOnItsPinsLayerGetsAWayUp() {
    assertEquals(
        Set.of("7 1 M1", "7 1 M2"), sample.guides("near", "7 1 7 1 M1").refine().nodes("near"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1 2 1 2 M1, 1 2 1 2 M2, 1 2 2 2 M3"})
  void aBrokenNetStopsTheRunOrIsKeptOrJoined(String guides) {
    Call stopped = sample.guides("n2", guides).call("refine");
    assertEquals(1, stopped.code());
    assertTrue(
        stopped.err().contains("--broken keep") && stopped.err().contains("--broken route"),
        stopped.err());
    Refined kept = sample.refine("--broken=keep").says("passed through: 1 (n2)");
    assertEquals(Refined.nodes(Refined.lines(sample.text(ROUTES), "n2")), kept.nodes("n2"));
    assertTrue(kept.after("vias") < kept.before("vias"));
    Refined joined = sample.refine("--broken=route");
    assertEquals(0, joined.after("broken_nets") + joined.after("total_overflow"));
    assertTrue(joined.nodes("n2").containsAll(List.of("1 2 M1", "3 2 M1")));
  }

  @Test
  void aNetThatCannotBeJoinedIsListed() {
    sample.guides("n4", "").block("M2 12000 15000 15000 18000");
    assertEquals(
        0,
        sample
            .refine("--broken=route")
            .says("no free tracks can join", "(n4)")
            .after("total_overflow"));
  }

  @Test
  void guidesInTheLefsUnitsGoBackInThem() {
    Refined plain = sample.refine();
    double vias = plain.after("vias");
    String left = plain.guides("n2").get(0)[0];
    sample.replace(TECH, "MICRONS 1000", "MICRONS 2000");
    sample.edit(
        ROUTES,
        text ->
            Pattern.compile("\\d+(?= )")
                .matcher(text)
                .replaceAll(number -> "" + 2 * Integer.parseInt(number.group())));
    Refined doubled = sample.refine().says("LEF's 2000 units");
    assertEquals(vias, doubled.after("vias"));
    assertEquals(2 * Integer.parseInt(left), Integer.parseInt(doubled.guides("n2").get(0)[0]));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tech.lef|LAYER V4|LAYER CAP TYPE ROUTING ; PROPERTY LEF58_TYPE \"TYPE MIMCAP ;\" ; DIRECTION HORIZONTAL ; PITCH 1 ; WIDTH 0.5 ; END CAP LAYER V4",
        "cells.lef|END A|END A PIN A PORT LAYER M1 ; RECT 0.1 0.7 0.3 0.8 ; END END A",
        "cells.lef|END LIBRARY|MACRO ART CLASS COVER ; END ART END LIBRARY",
        "tech.lef|EDGECAPACITANCE 0.00002|EDGECAPACITANCE 40000000",
        "sample.def|( b3 A )|( b3 A ) ( PIN nowhere )"
      })
  void oddValuesLeaveTheRoutesAsTheyAre(String file, String old, String text) {
    Figures plain = Sample.figures(sample.read());
    Figures odd =
        Sample.figures(sample.edit(file, all -> all.replaceFirst(Pattern.quote(old), text)).read());
    for (Figure figure : List.of(Figure.WIRE, Figure.VIAS, Figure.BROKEN_NETS, Figure.PENALTY)) {
      assertEquals(plain.get(figure), odd.get(figure), figure.key());
    }
  }

  @Test
  void otherBusCharactersMatch() {
    Figures plain = Sample.figures(sample.read());
    sample
        .replace(CELLS, "D[0]", "D<0>")
        .replace(CELLS, "VERSION 5.8 ;", "VERSION 5.8 ; BUSBITCHARS \"<>\" ;");
    assertEquals(plain, Sample.figures(sample.read()));
  }

  @Test
  void aNegativeAdjustmentAddsTracks() {
    sample.adjustments.add("*=-0.2");
    assertEquals(18, Sample.capacity(sample.read(), 0, 0, 2));
  }

  @Test
  void aStarThatOverridesALayerGetsANote() {
    String plain = sample.refine("--adjust=*=0.2", "--adjust=M3=0.4").call().out();
    assertFalse(plain.contains("overr"), plain);
    sample.refine("--adjust=M3=0.4", "--adjust=*=0.2").says("overr");
  }

  @Test
  void aPowerNetIsPassedThroughUncounted() {
    sample.replace(DEF, "( b6 A ) ;", "( b6 A ) + USE POWER ;");
    Refined refined = sample.refine();
    assertEquals(10, refined.after("nets"));
    assertEquals(Refined.nodes(Refined.lines(sample.text(ROUTES), "n1")), refined.nodes("n1"));
  }

  @Test
  void bzip2IsRead() throws IOException {
    Figures plain = Sample.figures(sample.read());
    Path packed = folder.resolve("sample.def.bz2");
    try (OutputStream out = new BZip2CompressorOutputStream(Files.newOutputStream(packed))) {
      Files.copy(folder.resolve(DEF), out);
    }
    LefDefOptions lefs =
        new LefDefOptions(
            List.of(folder.resolve(TECH), folder.resolve(CELLS)), null, null, null, List.of());
    assertEquals(plain, Sample.figures(Sample.read(packed, folder.resolve(ROUTES), lefs)));
  }

  @Test
  void guidesThatTouchAtACornerAreWhole() {
    sample.guides("n4", "1 4 1 4 M1, 1 4 1 4 M2, 1 4 2 4 M3, 3 5 4 5 M3, 4 5 4 5 M2, 4 5 4 5 M1");
    assertEquals(0, sample.refine().before("broken_nets"));
  }
}
