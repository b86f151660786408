package planish.global.files.lefdef;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import planish.format.CsvTable;
import planish.testing.Call;
import planish.testing.Results;

/**
 * What a run wrote for a design whose g-cells are 3000 units a side. A node is "column row layer".
 */
record Refined(Call call, Path folder) {
  static final int CELL = 3000;

  static Refined of(Call call, Path folder) {
    assertEquals(0, call.code(), call.err());
    return new Refined(call, folder);
  }

  double before(String figure) {
    return Results.figures(folder, "before").get(figure);
  }

  double after(String figure) {
    return Results.figures(folder, "after").get(figure);
  }

  Refined says(String... parts) {
    for (String part : parts) {
      assertTrue(call.out().contains(part), part + " is not in:\n" + call.out());
    }
    return this;
  }

  /** The words of each of a net's guides. */
  List<String[]> guides(String net) {
    return lines(Results.text(folder.resolve(RouteOutput.GUIDES)), net);
  }

  List<String[]> segments(String net) {
    return lines(Results.text(folder.resolve(RouteOutput.SEGMENTS)), net);
  }

  /** The nodes that a net's guides cover. */
  Set<String> nodes(String net) {
    return nodes(guides(net));
  }

  /** The rows of a table. */
  List<CsvTable.Row> rows(String file, String column) {
    List<CsvTable.Row> rows = new ArrayList<>();
    CsvTable.read(folder.resolve(file), column).forEach(rows::add);
    return rows;
  }

  static List<String[]> lines(String routes, String net) {
    return routes
        .lines()
        .dropWhile(line -> !line.equals(net))
        .skip(2)
        .takeWhile(line -> !line.equals(")"))
        .map(line -> line.split(" ", -1))
        .toList();
  }

  static Set<String> nodes(List<String[]> guides) {
    Set<String> nodes = new TreeSet<>();
    for (String[] box : guides) {
      for (int x = cell(box[0]); x < cell(box[2]); x++) {
        for (int y = cell(box[1]); y < cell(box[3]); y++) {
          nodes.add(x + " " + y + " " + box[4]);
        }
      }
    }
    return nodes;
  }

  static int cell(String coordinate) {
    return Integer.parseInt(coordinate) / CELL;
  }
}
