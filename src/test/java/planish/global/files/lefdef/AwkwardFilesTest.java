package planish.global.files.lefdef;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static planish.global.files.lefdef.Sample.CELLS;
import static planish.global.files.lefdef.Sample.DEF;
import static planish.global.files.lefdef.Sample.ROUTES;
import static planish.global.files.lefdef.Sample.TECH;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import planish.format.InputException;
import planish.global.files.RoutedDesign;
import planish.global.model.Grid;

/**
 * Files as people have them give the same result, and wrong ones a message that names the cause.
 */
class AwkwardFilesTest {
  /** Mutations of each file. Run it long with -Dplanish.mutations=50000. */
  private static final int MUTATIONS = Integer.getInteger("planish.mutations", 250);

  private static final List<String> ODD_WORDS =
      List.of(
          "",
          "0",
          "1",
          "-1",
          "1e9",
          "1e400",
          "NaN",
          "999999999",
          "-999999999",
          "99999999999",
          "0.0001",
          ";",
          "+",
          "-",
          "(",
          ")",
          "*",
          "\"",
          "#",
          "END",
          "\n",
          "M1",
          "M5",
          "V1",
          "DO");

  private final Path folder;
  private final Sample sample;

  AwkwardFilesTest(@TempDir Path folder) {
    this.folder = folder;
    sample = new Sample(folder);
  }

  @Test
  void lineEndsSpacingAndMarksChangeNothing() {
    assertSame(text -> text.replace("\n", "\r\n"));
    assertSame(text -> text.replace(" ", "\t ").replace("\n", " \n\n"));
    assertSame(text -> "\uFEFF" + text.strip());
    assertSame(text -> text.replace(" ;", ";"));
    sample.charset = StandardCharsets.UTF_16;
    assertEquals(result(new Sample(folder)), result(sample));
  }

  @Test
  void keywordsComeInAnyCase() {
    Pattern keyword = Pattern.compile("\\b(?!BUF|DFF|RAM|VDD|CK)([A-Z]{2,}|[NSEWX]\\b)\\b");
    assertSame(text -> keyword.matcher(text).replaceAll(at -> at.group().toLowerCase(Locale.ROOT)));
  }

  @Test
  void backslashesAndTheOrderOfLefsChangeNothing() {
    sample.replace(ROUTES, "data\\[0\\]", "data[0]").replace(DEF, "ram D[0]", "ram D\\[0\\]");
    sample.lefs = List.of(CELLS, TECH, TECH);
    assertEquals(result(new Sample(folder)), result(sample));
  }

  @Test
  void whatWeDoNotNeedIsSkipped() {
    sample.replace(
        TECH,
        "END M2",
        """
          PROPERTY LEF58_SPACING "SPACING 9 ;
            WIDTH 9 ; # END M2" ;
          ACCURRENTDENSITY PEAK FREQUENCY 1 2 ; WIDTH 4 8 ; TABLEENTRIES 1 2 3 4 ;
        END M2
        SITE core SIZE 1 BY 2 ; END core
        BEGINEXT "tool" MACRO ENDEXT""");
    sample.replace(
        DEF,
        "NONDEFAULTRULES 1 ;",
        """
        HISTORY a 5" wafer #1 ;
        ROW r core 0 0 N DO 24 BY 1 STEP 1000 0 ; # END DESIGN
        GROUPS 1 ; - g b0 ; END GROUPS
        NONDEFAULTRULES 1 ;""");
    sample.replace(DEF, "( b6 A ) ;", "( b6 A + SYNTHESIZED ) + PROPERTY p \"+ FIXED ;\" ;");
    assertEquals(result(new Sample(folder)), result(sample));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sample.def   | b3 BUF            | b3 NAND        | sample.def:19: no LEF defines the cell 'NAND'
          sample.def   | LAYER M5 ;        | LAYER M6 ;     | no LEF defines the layer 'M6'
          sample.def   | ( b6 A )          | ( b6 B )       | cell BUF has no pin 'B'
          sample.def   | ( b6 A )          | ( b9 A )       | the component b9
          sample.def   | VIA45             | VIA56          | the via 'VIA56'
          sample.def   | RULE wide         | RULE broad     | rule 'broad' of net clk
          sample.def   | - n2              | - n1           | net n1 stands twice
          sample.def   | UNITS             | #              | gives no unit
          sample.def   | TRACKS            | #              | has no TRACKS
          sample.def   | NETS 11           | NETS 999999999 | It must be from 0 to 100000000
          sample.def   | ( 24400 18000 ) ; | ( 900000000 18000 ) ; | the most is 65,536 a side
          cells.lef    | LAYER M3          | LAYER Q3       | the layer 'Q3' of pin D[0] of cell RAM
          sample.guide | n4                | other          | the design has no net 'other'
          sample.guide | M5                | metal5         | the routing layer 'metal5'
          sample.guide | 0 0 6000 3000 M3  | 90000 0 96000 3000 M3 | net in lies outside the die
          """)
  void aMistakeIsNamed(String file, String right, String wrong, String message) {
    sample.replace(file, right, wrong).refused(message);
  }

  @Test
  void aMissingLefIsNamed() {
    sample.lefs = List.of(CELLS);
    sample.refused("cells.lef", "technology LEF is missing");
    sample.lefs = List.of(TECH, "gone.lef");
    sample.refused("gone.lef", "no such file");
    sample.lefs = List.of(DEF);
    sample.refused("this is a DEF");
  }

  @Test
  void guidesOfAnotherPlacementAreRefused() {
    sample.edit(DEF, text -> text.replaceAll("(b\\d BUF . PLACED) \\(.*\\)", "$1 ( 400 15400 )"));
    sample.refused("sample.guide:", "net in does not join its pins", "this placement");
  }

  @Test
  void badOptionsAreNamed() {
    sample.layers = "M2-M9";
    sample.refused("--layers names 'M9'");
    sample.layers = "M4-M2";
    sample.refused("runs downward");
    sample.layers = null;
    sample.gcell = "30000";
    sample.refused("Give microns");
    sample.adjustments.add("M2=50");
    sample.refused("from 0 to 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {TECH, CELLS, DEF, ROUTES})
  void aCutOffOrEmptyFileIsRefused(String file) {
    String inside = file.equals(ROUTES) ? "\n)" : "\nEND ";
    sample.edit(file, text -> text.substring(0, text.indexOf(inside, text.length() / 2)));
    sample.refused(file, "cut off");
    sample.edit(file, text -> "").refused(file);
  }

  @ParameterizedTest
  @ValueSource(strings = {TECH, CELLS, DEF, ROUTES, RouteOutput.SEGMENTS})
  void aMutatedFileGivesAResultOrAMessage(String kind) {
    String file = kind.equals(RouteOutput.SEGMENTS) ? ROUTES : kind;
    String whole = file.equals(kind) ? sample.text(file) : Sample.written(sample.read(), kind);
    int refused = 0;
    for (int seed = 0; seed < MUTATIONS; seed++) {
      String mutated = mutate(whole, new Random(31L * seed + kind.hashCode()));
      try {
        result(sample.edit(file, text -> mutated));
      } catch (InputException e) {
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed + " made:\n" + mutated, e);
      }
    }
    assertTrue(0 < refused && refused < MUTATIONS, "refused " + refused);
  }

  private static String mutate(String text, Random random) {
    String[] words = text.split("(?<=\\s)(?=\\S)", -1);
    for (int k = random.nextInt(3); k >= 0; k--) {
      int at = random.nextInt(words.length);
      String other = words[random.nextInt(words.length)];
      String odd = ODD_WORDS.get(random.nextInt(ODD_WORDS.size()));
      words[at] =
          switch (random.nextInt(5)) {
            case 0 -> other;
            case 1 -> other + words[at];
            case 2 -> words[at].replaceFirst("\\d", "" + random.nextInt(100));
            default -> words[at].replaceFirst("\\S+", odd);
          };
    }
    String mutated = String.join("", words);
    return random.nextInt(20) == 0
        ? mutated.substring(0, random.nextInt(mutated.length()))
        : mutated;
  }

  private void assertSame(UnaryOperator<String> change) {
    Sample changed = new Sample(folder);
    Sample.FILES.forEach(file -> changed.edit(file, change));
    assertEquals(result(new Sample(folder)), result(changed));
  }

  /** All that comes of reading: figures, tracks and both files. */
  private static String result(Sample sample) {
    RoutedDesign routed = sample.read();
    StringBuilder all = new StringBuilder(Sample.figures(routed).values().toString());
    for (int layer = 0; layer < routed.design().grid().layers(); layer++) {
      routed
          .design()
          .tracks()
          .blockages(layer, Grid.X, 0, (track, from, to, net) -> all.append(to));
    }
    return all
        + Sample.written(routed, RouteOutput.GUIDES)
        + Sample.written(routed, RouteOutput.SEGMENTS);
  }
}
