package planish.global.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import planish.format.InputException;
import planish.format.TextOutput;
import planish.global.model.Design;
import planish.global.model.Iroutes;
import planish.testing.Sketch;

class IrouteFileTest {
  private static final String HEADER = "net,layer,direction,panel,track,from,to\n";
  private static final Design DESIGN =
      new Sketch(3, 2, 2, 5).net("a", 0, 0, 0, 2, 0, 0).net("=b,c", 0, 0, 0, 0, 1, 0).design();

  private static String rewritten(Path folder, String text) throws IOException {
    Iroutes iroutes = IrouteFile.read(Files.writeString(folder.resolve("i.csv"), text), DESIGN);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    TextOutput out = new TextOutput(bytes);
    IrouteFile.write(DESIGN, iroutes, iroutes::from, iroutes::to, out);
    out.flush();
    return bytes.toString(StandardCharsets.UTF_8);
  }

  @Test
  void rowsInAnyOrderComeBackByNet(@TempDir Path folder) throws IOException {
    String written = rewritten(folder, HEADER + "\"=b,c\",2,v,2,4,50,150\na,1,H,1,0,50.5,250\n");
    assertEquals(
        """
        net,layer,direction,panel,track,from,to,position,used_from,used_to
        a,1,H,1,0,50.5,250,125,51,250
        "'=b,c",2,V,2,4,50,150,290,50,150
        """,
        written);
    assertEquals(written, rewritten(folder, written));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x,1,H,0,0,50,250 | the design has no net 'x'
          a,3,H,0,0,50,250 | layer is 3
          a,1,D,0,0,50,250 | direction is 'D'
          a,1,H,2,0,50,250 | panel is 2
          a,1,H,0,2,50,250 | track is 2
          a,1,H,0,0,50,301 | to is 301
          a,1,H,0,0,250,50 | from is 250, beyond to
          a,1,H,0,0,50     | to is empty
          """)
  void aBadRowIsNamedWithItsLine(String row, String cause, @TempDir Path folder) {
    InputException error =
        assertThrows(InputException.class, () -> rewritten(folder, HEADER + row));
    assertTrue(String.valueOf(error.getMessage()).contains("i.csv:2: " + cause), error.toString());
  }
}
