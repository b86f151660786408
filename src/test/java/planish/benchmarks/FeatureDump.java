package planish.benchmarks;

import com.google.gson.Gson;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import planish.global.files.Inputs;
import planish.global.files.RoutedDesign;
import planish.global.files.lefdef.LefDefOptions;
import planish.global.metrics.detailed.Feature;
import planish.global.metrics.detailed.Forecast;
import planish.global.metrics.detailed.Rates;
import planish.global.model.Design;
import planish.global.model.Layer;

/**
 * For {@code benchmarks/fit}: writes the model's features of a solution by node, as big-endian
 * floats, feature after feature. It prints the grid as JSON.
 *
 * <p>Arguments: the output, the DEF, the routes, the layers or "", the adjustments or "", the
 * extraction rules or "", the LEFs.
 */
public final class FeatureDump {
  private FeatureDump() {}

  public static void main(String[] arguments) throws IOException {
    LefDefOptions options =
        new LefDefOptions(
            Arrays.stream(arguments).skip(6).map(Path::of).toList(),
            null,
            arguments[3].isEmpty() ? null : arguments[3],
            null,
            arguments[4].isEmpty() ? List.of() : List.of(arguments[4].split(" ")),
            null,
            null,
            false,
            arguments[5].isEmpty() ? null : Path.of(arguments[5]),
            null);
    RoutedDesign routed =
        new Inputs(Path.of(arguments[1]), Path.of(arguments[2]), null, null, null, options, false)
            .read();
    Design design = routed.design();
    Rates[] units =
        Arrays.stream(Feature.values())
            .map(one -> new Rates(feature -> feature == one ? 1 : 0))
            .toArray(Rates[]::new);
    try (DataOutputStream out =
        new DataOutputStream(
            new BufferedOutputStream(Files.newOutputStream(Path.of(arguments[0]))))) {
      for (float[] amounts : new Forecast(design, routed.solution()).byNode(units)) {
        for (float amount : amounts) {
          out.writeFloat(amount);
        }
      }
    }
    System.out.println(
        new Gson()
            .toJson(
                Map.of(
                    "features",
                    Arrays.stream(Feature.values()).map(Feature::key).toList(),
                    "layers",
                    design.layers().stream().map(Layer::name).toList(),
                    "lines",
                    design.geometry().lines(),
                    "units",
                    design.geometry().unitsPerMicron(),
                    "side",
                    design.terrain().side(),
                    "pins",
                    design.nets().pins(),
                    "wire",
                    IntStream.range(0, design.nets().size()).map(routed.solution()::wire).sum(),
                    "capacitance",
                    design.typicalCapacitance())));
  }
}
