package planish.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import planish.global.files.Inputs;
import planish.global.files.RoutedDesign;
import planish.global.files.lefdef.LefDefOptions;
import planish.global.model.Design;
import planish.global.model.EdgeUse;
import planish.global.model.Grid;

/**
 * Prints each layer's name, capacity and wire as a DEF and its guides are read. Takes DEF GUIDES
 * LAYERS ADJUSTMENTS LEF..., with the adjustments in one argument.
 */
public final class LefDefLayers {
  private LefDefLayers() {}

  public static void main(String[] arguments) {
    LefDefOptions options =
        new LefDefOptions(
            Arrays.stream(arguments).skip(4).map(Path::of).toList(),
            null,
            arguments[2],
            null,
            arguments[3].isEmpty() ? List.of() : List.of(arguments[3].split(" ")));
    RoutedDesign routed =
        new Inputs(Path.of(arguments[0]), Path.of(arguments[1]), null, null, null, options, false)
            .read();
    Design design = routed.design();
    int[] wires = EdgeUse.of(design, routed.solution()).wires();
    long[] capacity = new long[design.grid().layers()];
    long[] wire = capacity.clone();
    for (int edge = 0; edge < wires.length; edge++) {
      int layer = design.grid().layer(Grid.edgeStart(edge));
      capacity[layer] += design.capacity()[edge];
      wire[layer] += wires[edge];
    }
    for (int layer = 0; layer < wire.length; layer++) {
      System.out.println(design.layer(layer).name() + " " + capacity[layer] + " " + wire[layer]);
    }
  }
}
