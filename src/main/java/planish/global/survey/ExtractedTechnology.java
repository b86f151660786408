package planish.global.survey;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import planish.chip.CapacitanceTables;
import planish.chip.Layout;
import planish.chip.Metal;
import planish.global.model.Technology;
import planish.global.model.WireType;

/**
 * Gives a design's wires the capacitance of extraction rules. Crossing wires cover the next layers
 * only in part, so a wire gets the mean of the tables with and without each of them.
 */
public final class ExtractedTechnology {
  private ExtractedTechnology() {}

  /** A technology with the tables' capacitances. */
  public static Technology of(
      CapacitanceTables tables, Technology old, Layout layout, GCells cells) {
    List<String> uncovered = new ArrayList<>();
    List<Technology.LayerValues> layers = new ArrayList<>();
    for (int layer = 0; layer < layout.layers(); layer++) {
      Metal metal = layout.metal(layer);
      double gap =
          Math.max(metal.spacing(), layout.pitch(layer) - metal.width()) / layout.unitsPerMicron;
      double microns = (double) cells.along(metal.axis()).step() / layout.unitsPerMicron;
      Technology.LayerValues values = old.layer(layer);
      if (!tables.covers(layer)) {
        uncovered.add(metal.name());
        layers.add(values);
        continue;
      }
      double alone = microns * side(tables, layer, Double.POSITIVE_INFINITY);
      double near = microns * side(tables, layer, gap);
      Map<WireType, Technology.Wire> wires = new EnumMap<>(values.wires());
      wires.put(
          WireType.DEFAULT,
          new Technology.Wire(
              values.wire(WireType.DEFAULT).resistance(), 2 * alone, Math.max(0, near - alone)));
      layers.add(new Technology.LayerValues(wires, values.viaResistance(), values.viaSize()));
    }
    return new Technology(
        "capacitance from "
            + tables.source()
            + (uncovered.isEmpty() ? "" : " but for " + String.join(", ", uncovered))
            + ", and the rest from "
            + old.source(),
        List.copyOf(layers),
        true);
  }

  private static double side(CapacitanceTables tables, int layer, double gap) {
    double sum = 0;
    for (int below = layer - 1; below >= layer - 2; below--) {
      for (int above = layer + 1; above <= layer + 2; above++) {
        // The rates are fitted with nothing above a wire that has nothing below it.
        sum +=
            tables
                .side(
                    layer,
                    Math.max(CapacitanceTables.OPEN, below),
                    below < 0 ? CapacitanceTables.OPEN : above)
                .total(gap);
      }
    }
    return sum / 4;
  }
}
