package planish.format;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import planish.format.ispd.DesignReader;
import planish.format.ispd.RouteReader;
import planish.model.Design;
import planish.model.EdgeUse;

/**
 * The files of one job, and the one place that tells their formats and reads them.
 *
 * @param flat whether the layers in the routes mean nothing
 */
public record Inputs(
    Path design,
    Path routes,
    @Nullable Path technology,
    @Nullable Path netRules,
    @Nullable Path wireTypes,
    boolean flat) {

  /** A design and its routes, and nothing else. */
  public static Inputs of(Path design, Path routes) {
    return new Inputs(design, routes, null, null, null, false);
  }

  /** Every file that is read. */
  public List<Path> files() {
    return Stream.of(design, routes, technology, netRules, wireTypes)
        .filter(Objects::nonNull)
        .toList();
  }

  /** Reads them all. Each is opened once, so a pipe will do. */
  public RoutedDesign read() {
    RoutedDesign read;
    try (Tokenizer designText = new Tokenizer(design);
        Tokenizer routesText = new Tokenizer(routes)) {
      read = readPair(designText, routesText);
    }
    Design whole = read.design();
    if (technology != null) {
      whole = whole.withTechnology(TechnologyFile.read(technology, whole.layers()));
    }
    if (netRules != null) {
      whole = whole.withRules(NetRulesFile.read(netRules, whole));
    }
    if (wireTypes != null) {
      WireTypesFile.read(wireTypes, whole, read.solution());
    }
    if (Arrays.stream(EdgeUse.of(whole, read.solution()).use())
        .anyMatch(use -> use > Limits.EDGE_USE)) {
      throw new InputException(
          routes,
          "the wires on one edge use more than " + Limits.EDGE_USE + " capacity units",
          "Check the widths in the design, or scale its capacities and widths down.");
    }
    return read.withDesign(whole);
  }

  private RoutedDesign readPair(Tokenizer designText, Tokenizer routesText) {
    boolean designIsGrid = startsWithGrid(designText);
    boolean routesIsGrid = startsWithGrid(routesText);
    if (routesIsGrid) {
      throw routesText.error(
          "this is a design, where the routes should be",
          designIsGrid
              ? "Give a router's solution of it."
              : "Give the design first, then its routes.");
    } else if (!designIsGrid) {
      throw designText.error(
          "this is no design: it starts with " + designText.quotedLine(),
          "The first file must be an ISPD 2008 design, which starts with 'grid'.");
    }
    return RouteReader.read(routesText, DesignReader.read(designText), design, flat);
  }

  /** A net may be called "grid" too, but its line has fewer numbers. */
  private static boolean startsWithGrid(Tokenizer text) {
    if (!text.nextLine()) {
      throw new InputException(
          text.file(), "the file is empty", "Check that the tool which wrote it finished.");
    }
    int words = text.word("a word").equalsIgnoreCase("grid") ? 1 : 0;
    for (; words > 0 && text.hasMore(); words++) {
      text.word("a word");
    }
    text.unreadLine();
    return words >= 4;
  }
}
