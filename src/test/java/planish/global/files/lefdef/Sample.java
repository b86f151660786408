package planish.global.files.lefdef;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import planish.format.InputException;
import planish.format.TextOutput;
import planish.format.Tokenizer;
import planish.global.files.RoutedDesign;
import planish.global.guides.GuideShaper;
import planish.global.metrics.Figures;
import planish.global.metrics.Score;
import planish.global.model.Grid;
import planish.global.model.Guides;
import planish.global.model.Solution;
import planish.parallel.Workers;
import planish.testing.Call;

/**
 * The design in golden/lefdef, for a test to edit and read. It has 8 by 6 g-cells of 3000 units. M1
 * to M3 have 15 tracks to a g-cell, and odd layers are horizontal.
 */
public final class Sample {
  static final String TECH = "tech.lef";
  static final String CELLS = "cells.lef";
  static final String DEF = "sample.def";
  static final String ROUTES = "sample.guide";
  static final List<String> FILES = List.of(TECH, CELLS, DEF, ROUTES);

  List<String> lefs = List.of(TECH, CELLS);
  @Nullable String gcell;
  @Nullable String layers;
  @Nullable String clockLayers;
  final List<String> adjustments = new ArrayList<>();
  Charset charset = StandardCharsets.UTF_8;

  private final Path folder;
  private final Map<String, String> texts = new HashMap<>();

  public Sample(Path folder) {
    this.folder = folder;
    try {
      for (String file : FILES) {
        texts.put(file, Files.readString(Path.of("golden/lefdef", file)).replace("\r", ""));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String text(String file) {
    return Objects.requireNonNull(texts.get(file));
  }

  Sample edit(String file, UnaryOperator<String> change) {
    texts.put(file, change.apply(text(file)));
    return this;
  }

  Sample replace(String file, String old, String text) {
    assertTrue(text(file).contains(old), old);
    return edit(file, all -> all.replace(old, text));
  }

  /**
   * Gives a net these guides: first column and row, last column and row, and layer, with commas.
   */
  Sample guides(String net, String boxes) {
    StringBuilder lines = new StringBuilder();
    for (String box : boxes.isEmpty() ? new String[0] : boxes.split(", ", -1)) {
      String[] at = box.split(" ", -1);
      for (int i = 0; i < 4; i++) {
        lines.append((Integer.parseInt(at[i]) + i / 2) * 3000).append(' ');
      }
      lines.append(at[4]).append('\n');
    }
    String block = boxes.isEmpty() ? "" : net + "\n(\n" + lines + ")\n";
    return edit(ROUTES, all -> all.replaceAll("(?m)^" + net + "\n\\([^)]*\\)\n", "") + block);
  }

  /** Writes the files, and runs a command on them with its results in {@link #out}. */
  Call call(String command, Object... more) {
    write();
    List<Object> words =
        new ArrayList<>(List.of(command, folder.resolve(DEF), folder.resolve(ROUTES), "-o", out()));
    lefs.forEach(lef -> words.add("--lef=" + folder.resolve(lef)));
    words.addAll(List.of(more));
    return Call.of(words.toArray());
  }

  /** The same for a refinement that must succeed. */
  Refined refine(Object... more) {
    return Refined.of(call("refine", more), out());
  }

  Path out() {
    return folder.resolve("out");
  }

  /** Writes a further file beside the design. */
  Path file(String name, String text) {
    try {
      return Files.write(folder.resolve(name), text.getBytes(charset));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds blockages, each as its layer, left, bottom, right and top. */
  Sample block(String... boxes) {
    for (String box : boxes) {
      replace(
          DEF,
          "END BLOCKAGES",
          "- LAYER %s RECT ( %s %s ) ( %s %s ) ;\nEND BLOCKAGES"
              .formatted((Object[]) box.split(" ", -1)));
    }
    return this;
  }

  private void write() {
    FILES.forEach(name -> file(name, text(name)));
  }

  public RoutedDesign read() {
    write();
    List<Path> paths = lefs.stream().map(folder::resolve).toList();
    return read(
        folder.resolve(DEF),
        folder.resolve(ROUTES),
        new LefDefOptions(paths, gcell, layers, clockLayers, adjustments));
  }

  /** Checks that reading fails with a message that has all of these in it. */
  void refused(String... parts) {
    String message = String.valueOf(assertThrows(InputException.class, this::read).getMessage());
    for (String part : parts) {
      assertTrue(message.contains(part), message);
    }
  }

  static RoutedDesign read(Path def, Path routes, LefDefOptions options) {
    try (Tokenizer design = new Tokenizer(def);
        Tokenizer solution = new Tokenizer(routes)) {
      return LefDefReader.read(design, solution, options);
    }
  }

  static String written(RoutedDesign routed, String file) {
    return written(routed, routed.solution(), file);
  }

  static String written(RoutedDesign routed, Solution solution, String file) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    TextOutput out = new TextOutput(bytes);
    Guides guides = new GuideShaper(routed.chip(), routed.design()).shape(solution, new BitSet());
    Objects.requireNonNull(routed.files().of(routed.design(), solution, guides).get(file))
        .accept(out);
    out.flush();
    return bytes.toString(StandardCharsets.UTF_8);
  }

  static Figures figures(RoutedDesign routed) {
    try (Workers workers = new Workers(1)) {
      return Score.of(routed.design(), routed.solution(), workers).figures();
    }
  }

  /** The capacity of the edge from a g-cell in its layer's direction; M1 is layer 1. */
  static int capacity(RoutedDesign routed, int x, int y, int layer) {
    int node = routed.design().grid().node(x, y, layer - 1);
    return routed.design().capacity()[Grid.edge(node, layer % 2 == 1 ? Grid.X : Grid.Y)];
  }
}
