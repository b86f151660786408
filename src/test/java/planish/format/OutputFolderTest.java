package planish.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import planish.testing.Bench;
import planish.testing.Call;
import planish.testing.Results;
import planish.testing.Small;

class OutputFolderTest {
  @TempDir Path folder;

  @Test
  void aFullDiskLeavesTheEarlierFilesAndNothingElse() throws IOException {
    Files.writeString(folder.resolve("first"), "old");
    Map<String, Consumer<TextOutput>> files = new LinkedHashMap<>();
    files.put("first", out -> out.put("new"));
    files.put(
        "second",
        out -> {
          throw new UncheckedIOException(new IOException("No space left on device"));
        });
    try (OutputFolder output = new OutputFolder(folder, files.keySet(), List.of())) {
      InputException full =
          assertThrows(InputException.class, () -> output.write(files, Map.of(), Bench.ONE_THREAD));
      assertTrue(full.getMessage().contains("No space left on device"));
    }
    assertEquals("old", Results.text(folder.resolve("first")));
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(1, left.count());
    }
  }

  @Test
  void aUsersFileIsNotTakenForAnOutdatedOutput() throws IOException {
    Path own = Files.writeString(folder.resolve("directives.csv"), Small.NETS);
    Call.done("refine", "golden/sample.gr", "golden/sample.route", "-o", folder);
    assertEquals(Small.NETS, Results.text(own));
  }

  @Test
  void aFolderThatCannotBeMadeIsFoundBeforeAnyInputIsRead() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "");
    Call call = Call.of("refine", "no.gr", "no.route", "-o", file.resolve("out"));
    assertEquals(2, call.code());
    assertTrue(call.err().contains("cannot write there"), call.err());
  }

  @Test
  void anOutputNeverReplacesAnInputEvenThroughALink() throws IOException {
    Path design = Files.writeString(folder.resolve("d.gr"), Small.DESIGN);
    Path routes = Files.writeString(folder.resolve("refined.route"), Small.ROUTES);
    Path link = Files.createSymbolicLink(folder.resolve("link.route"), routes);
    Call call = Call.of("refine", design, link, "-o", folder);
    assertEquals(2, call.code());
    assertTrue(call.err().contains("refined.route: this input would be overwritten"), call.err());
    assertEquals(Small.ROUTES, Results.text(routes));

    Path nets = Files.writeString(folder.resolve("nets.csv"), Small.NETS);
    assertEquals(2, Call.of("tracks", design, routes, "--nets", nets, "-o", folder).code());
    assertEquals(Small.NETS, Results.text(nets));
  }
}
