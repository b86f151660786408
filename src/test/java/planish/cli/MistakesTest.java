package planish.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import planish.testing.Call;
import planish.testing.Results;
import planish.testing.Small;

/** A mistake gets its file, line, cause and exit code, and leaves no output. */
class MistakesTest {
  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    Files.writeString(file("d.gr"), Small.DESIGN);
    Files.writeString(file("r.route"), Small.ROUTES);
    Files.writeString(file("t.csv"), Small.TECH);
    Files.writeString(file("n.csv"), Small.NETS);
    Files.writeString(file("w.csv"), Small.WIRE_TYPES);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "r.route | (5,5,1) | (-5,5,1) | 1 | r.route:7: net b is open: nothing joins its pin at (5,5,1)",
        "r.route | b 1 1~ | b 1 1~(15,15,1)-(5,15,1)~ | 1 | r.route:7: net b falls apart",
        "r.route | b 1 1~(-15,5,1)-(5,5,1)~!~ | ~ | 1 | r.route: net b is open: it has no route",
        "r.route | b 1 1 | c 1 1 | 2 | r.route:7: the design has no net 'c'",
        "r.route | (5,5,1) | (5,15,1) | 2 | r.route:8: net b has a diagonal segment",
        "r.route | (5,5,1) | (5,5,2) | 2 | r.route:8: net b has a diagonal segment",
        "r.route | (5,5,1) | (500,5,1) | 2 | r.route:8: net b leaves the grid at (500,5,1).~Check that these routes were made for",
        "r.route | (5,5,1) | (5,5,3) | 2 | r.route:8: net b leaves the grid",
        "r.route | (5,5,1)~!~ | (5,5,1)~ | 2 | r.route:8: the file ends before the '!' that closes net b",
        "r.route | (5,5,1)~!~ | (5,5 | 2 | r.route:8: net b has the line",
        "r.route | 1)~!~b | 1)~b | 2 | r.route:6: net a[0] has the line 'b 1 1'",
        "d.gr | 1~2 0 1 3 0 1 2~ | ~ | 2 | d.gr:17: the file ends before the number of capacity adjustments",
        "d.gr | 2 0 1 3 0 1 2 | 2 0 1 3 1 1 2 | 2 | d.gr:19: the capacity adjustment",
        "d.gr | 15 15 1 | 15 20 1 | 2 | d.gr:11: net a[0] has a pin outside the grid",
        "d.gr | local 2 | b 2 | 2 | d.gr:15: there is a second net named b",
        "d.gr | grid 4 3 2 | grid 4 3 33 | 2 | d.gr:1: the number of layers is 33.~It must be from 1 to 32.",
        "d.gr | grid 4 3 2 | grid 65537 3 2 | 2 | d.gr:1: the number of columns is 65537",
        "d.gr | grid 4 3 2 | grid 60000 60000 2 | 2 | d.gr:1: the grid has 7200000000 g-cells",
        "d.gr | net 3 | net 99999999999 | 2 | d.gr:8: the number of nets is 99999999999",
        "d.gr | b 1 2 3 | b 1 10000001 3 | 2 | d.gr:12: the net's number of pins is 10000001",
        "d.gr | capacity 4 0 | capacity 4.5 0 | 2 | d.gr:3: expected the horizontal capacity of layer 1 (a whole number)",
        "t.csv | 2,4,0.12,0.08,0,1,2,0.2~ | ~ | 2 | t.csv:1: there is no row for layer 2.~The design has 2 layers",
        "t.csv | 16,0.1 | 16 ohm,0.1 | 2 | t.csv:2: resistance is '16 ohm'",
        "t.csv | 1,16, | 1,\"1,600\", | 2 | t.csv:2: resistance is 1,600, which could be a fraction or thousands",
        "t.csv | 0.12,0.08 | 0,12,0,08 | 2 | t.csv:3: the row has more cells than the header",
        "t.csv | via_size | size | 2 | t.csv:1: the header lacks via_size",
        "n.csv | b,, | z*,, | 2 | n.csv:4: no net matches 'z*'",
        "n.csv | ,2,1,2, | ,3,1,2, | 2 | n.csv:3: driver is 3.~It must be from 1 to 2.",
        "n.csv | ,2,1,2, | ,2,2,1, | 2 | n.csv:3: net a[0] has its min_layer above its max_layer",
        "n.csv | min_layer | lowest_layer | 2 | n.csv:1: unknown column 'lowest_layer'",
        "n.csv | weight | wieght | 2 | n.csv:1: unknown column 'wieght'.~Did you mean 'weight'?",
        "w.csv | V,3 | V,2 | 2 | w.csv:2: net 'a[0]' has no wire there",
        "w.csv | wide | parallel | 2 | w.csv:2: the technology has no parallel wire on layer 2"
      })
  void inOneFile(String name, String right, String wrong, int code, String message)
      throws IOException {
    Files.writeString(
        file(name),
        Results.text(file(name)).replace(right.replace('~', '\n'), wrong.replace('~', '\n')));
    assertRefused(
        code,
        message.replace('~', '\n'),
        "d.gr",
        "r.route",
        "--tech",
        "t.csv",
        "--nets",
        "n.csv",
        "--wire-types",
        "w.csv");
  }

  @Test
  void argumentsSwappedMissingOrOutOfRange() {
    assertRefused(2, "Give the design first", "r.route", "d.gr");
    assertRefused(2, "gone.route: cannot read it: no such file", "d.gr", "gone.route");
    assertRefused(2, "Missing required parameter: 'ROUTES'", "d.gr");
    assertRefused(2, "it must be from 1 to", "d.gr", "r.route", "--threads=0");
    assertRefused(2, "has parallel or wide wires", "d.gr", "r.route", "--wide-wires");
  }

  @Test
  void emptyCutOffAndForeignFiles() throws IOException {
    Files.writeString(file("empty"), "\n");
    assertRefused(2, "empty: the file is empty", "d.gr", "empty");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file("r.gz")))) {
      out.write(Small.ROUTES.getBytes(StandardCharsets.UTF_8));
    }
    byte[] whole = Files.readAllBytes(file("r.gz"));
    Files.write(file("r.gz"), Arrays.copyOf(whole, whole.length - 6));
    assertRefused(2, "r.gz: cannot read it", "d.gr", "r.gz");
    Files.writeString(
        file("latin.gr"), Small.DESIGN.replace("local", "lokál"), StandardCharsets.ISO_8859_1);
    assertRefused(2, "latin.gr:15: the text is neither UTF-8 nor UTF-16", "latin.gr", "r.route");
    Files.writeString(file("long.route"), "b 1\n" + "(".repeat(17 << 20));
    assertRefused(2, "long.route:2: the line is longer than 16 MB", "d.gr", "long.route");
  }

  @Test
  void routesOfAnotherDesignOnTheSameGrid() throws IOException {
    Files.writeString(
        file("r.route"),
        Small.ROUTES.replace("a[0] 0", "x").replace("b 1", "a[0] 0").replace("x", "b 1"));
    assertRefused(
        1,
        "2 nets are broken. Check that these routes were made for this design",
        "d.gr",
        "r.route");
  }

  @Test
  void evalListsTheBrokenNetsAndStillScoresTheRest() throws IOException {
    Files.writeString(file("r.route"), Small.ROUTES.replace("(5,5,1)", "(-5,5,1)"));
    Call call = Call.of("eval", file("d.gr"), file("r.route"), "--json");
    assertEquals(1, call.code());
    assertEquals(1, Results.figures(call).get("broken_nets"));
    assertTrue(Results.figures(call).get("delay_total") > 0);
    assertTrue(call.err().contains("r.route:7: net b is open"), call.err());
  }

  @Test
  void anOpenHugeNetIsPassedThroughAndNamed() throws IOException {
    Files.writeString(
        file("d.gr"),
        Small.DESIGN.replace("b 1 2 3\n", "b 1 1002 3\n" + "-15 15 1\n".repeat(1000)));
    Call call = Call.done("refine", file("d.gr"), file("r.route"), "-o", file("out"));
    assertTrue(call.out().contains("Net b has over 1000 pins and came open"), call.out());
    assertTrue(Results.text(file("out/refined.route")).contains("b 1 1\n(-15,5,1)-(5,5,1)\n!"));
  }

  private void assertRefused(int code, String message, String... arguments) {
    List<Object> words = new ArrayList<>(List.of("refine", "-o", file("new/out")));
    Arrays.stream(arguments).forEach(word -> words.add(word.startsWith("--") ? word : file(word)));
    Call call = Call.of(words.toArray());
    assertTrue(call.err().startsWith("planish: ") && call.err().contains(message), call.err());
    assertEquals(code, call.code());
    assertEquals("", call.out());
    assertFalse(Files.exists(file("new")));
  }

  private Path file(String name) {
    return folder.resolve(name);
  }
}
