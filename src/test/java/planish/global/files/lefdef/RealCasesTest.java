package planish.global.files.lefdef;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import planish.global.files.RoutedDesign;
import planish.global.metrics.Figure;
import planish.global.model.Design;
import planish.global.model.EdgeUse;
import planish.global.model.Grid;
import planish.testing.Shared;

/** The smaller real designs, against OpenROAD's logs and the independent checker of guides. */
class RealCasesTest {
  @ParameterizedTest
  @ValueSource(strings = {"gcd_n45_congested", "gcd_sky130hs", "macro2_sky130hd", "uart_sky130hd"})
  void wireCapacityAndOverflowAreOpenRoads(String name) throws IOException {
    RoutedDesign routed = Sample.read(file(name, ".def"), file(name, ".guide"), options(name));
    Design design = routed.design();
    int[] wires = EdgeUse.of(design, routed.solution()).wires();
    double[] wire = new double[design.grid().layers()];
    double[] capacity = new double[wire.length];
    for (int edge = 0; edge < wires.length; edge++) {
      int layer = design.grid().layer(Grid.edgeStart(edge));
      wire[layer] += wires[edge];
      capacity[layer] += design.capacity()[edge];
    }
    List<String> log = Files.readAllLines(Shared.file("data/lefdef/" + name + "/openroad.csv"));
    for (int layer = 0; layer < wire.length; layer++) {
      String[] row = log.get(layer + 1).split(",", -1);
      assertEquals(Double.parseDouble(row[4]), capacity[layer], 0.005 * capacity[layer], row[0]);
      assertEquals(Double.parseDouble(row[5]), wire[layer], 0.005 * wire[layer], row[0]);
    }
    assertEquals(
        Double.parseDouble(log.get(wire.length + 1).split(",", -1)[9]),
        Sample.figures(routed).get(Figure.TOTAL_OVERFLOW));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gcd_asap7", "gcd_n45_routed", "ispd18_sample", "ispd19_test1"})
  void whatIsWrittenCoversEveryPinAndRepeatsTheFigures(String name, @TempDir Path folder)
      throws IOException {
    LefDefOptions options = options(name);
    RoutedDesign routed = Sample.read(file(name, ".def"), file(name, ".guide"), options);
    Path guides = folder.resolve(RouteOutput.GUIDES);
    Path segments = folder.resolve(RouteOutput.SEGMENTS);
    Files.writeString(guides, Sample.written(routed, RouteOutput.GUIDES));
    Files.writeString(segments, Sample.written(routed, RouteOutput.SEGMENTS));
    List<Path> arguments = new ArrayList<>(List.of(file(name, ".def"), guides));
    arguments.addAll(options.lefs());
    Map<String, Double> faults = Shared.checkGuides(arguments.toArray());
    for (String fault : List.of("unguided_nets", "uncovered_pins", "disconnected_nets")) {
      assertEquals(0.0, faults.get(fault), fault);
    }
    assertEquals(
        Sample.figures(routed), Sample.figures(Sample.read(file(name, ".def"), segments, options)));
  }

  private static Path file(String name, String ending) {
    return Shared.file("data/lefdef/" + name + "/" + name + ending + ".xz");
  }

  private static LefDefOptions options(String name) throws IOException {
    String[] row = Shared.lefDefCase(name);
    return new LefDefOptions(
        Arrays.stream(row[1].split(" "))
            .map(lef -> Shared.file("data/lefdef/tech/" + lef + ".xz"))
            .toList(),
        null,
        row[2].isEmpty() ? null : row[2],
        null,
        row[3].isEmpty() ? List.of() : List.of(row[3].split(" ")));
  }
}
