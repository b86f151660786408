package planish.global.survey;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import planish.chip.Layout;
import planish.chip.Metal;
import planish.chip.Via;
import planish.global.model.Technology;
import planish.global.model.WireType;

/**
 * Works out what one wire across one edge has in resistance and capacitance, from the LEF's values
 * per length. Whatever the LEF lacks comes from the generic stack, whose edges count as a micron
 * long, and the source says so.
 */
public final class LefTechnology {
  /** Of silicon dioxide, in fF per µm. A LEF gives no coupling, so we take wires as plates. */
  private static final double PERMITTIVITY = 3.9 * 8.854e-3;

  private static final double FEMTO_PER_PICO = 1000;

  private final Layout layout;
  private final Technology generic;

  /** By value, the layers that lack it. */
  private final Map<String, List<String>> lacking = new LinkedHashMap<>();

  private LefTechnology(Layout layout) {
    this.layout = layout;
    this.generic = Technology.generic(layout.layers());
  }

  public static Technology of(Layout layout, GCells cells) {
    return of(layout, cells, layer -> false);
  }

  /** The same, where the source is silent on the capacitance of layers that get it elsewhere. */
  public static Technology of(Layout layout, GCells cells, IntPredicate extracted) {
    LefTechnology from = new LefTechnology(layout);
    List<Technology.LayerValues> layers = new ArrayList<>();
    for (int layer = 0; layer < layout.layers(); layer++) {
      layers.add(
          from.values(
              layer, cells.along(layout.metal(layer).axis()).step(), extracted.test(layer)));
    }
    return new Technology(from.source(), List.copyOf(layers));
  }

  private Technology.LayerValues values(int layer, double length, boolean extracted) {
    Metal metal = layout.metal(layer);
    Technology.LayerValues made = generic.layer(layer);
    Technology.Wire wire = made.wire(WireType.DEFAULT);
    double microns = length / layout.unitsPerMicron;
    double perMicron =
        metal.areaCap() * metal.width() / layout.unitsPerMicron + 2 * metal.edgeCap();
    double gap = Math.max(1, Math.max(metal.spacing(), layout.pitch(layer) - metal.width()));
    double resistance = metal.sheetResistance() * length / metal.width();
    double ground = FEMTO_PER_PICO * perMicron * microns;
    double coupling = PERMITTIVITY * microns * metal.thickness() / gap;
    Technology.Wire own =
        new Technology.Wire(
            or(resistance, microns * wire.resistance(), "wire resistance", metal),
            extracted ? ground : or(ground, microns * wire.groundCap(), "capacitance", metal),
            extracted ? coupling : or(coupling, microns * wire.couplingCap(), "coupling", metal));
    if (layer + 1 == layout.layers()) {
      return new Technology.LayerValues(own, 0, 1);
    }
    Via via = layout.library.viaUp(layer);
    double ohms = via.resistance() > 0 ? via.resistance() : layout.library.cutResistance.get(layer);
    double size =
        Math.max(
            1,
            (layout.library.pad(layer, layer).size(1 - metal.axis()) + metal.spacing())
                / layout.pitch(layer));
    return new Technology.LayerValues(
        own, or(ohms, made.viaResistance(), "via resistance", metal), size);
  }

  private double or(double given, double fallback, String what, Metal metal) {
    if (given > 0) {
      return given;
    }
    lacking.computeIfAbsent(what, key -> new ArrayList<>()).add(metal.name());
    return fallback;
  }

  private String source() {
    String gaps =
        lacking.entrySet().stream()
            .map(
                gap ->
                    gap.getValue().size() >= layout.layers() - 1
                        ? gap.getKey()
                        : gap.getKey() + " on " + String.join(" ", gap.getValue()))
            .collect(Collectors.joining(", "));
    return gaps.isEmpty() ? "the LEF" : "the LEF, with built-in generic values for " + gaps;
  }
}
