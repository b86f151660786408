package planish.global.survey;

import java.util.List;
import java.util.stream.IntStream;
import planish.chip.Antennas;
import planish.chip.Layout;
import planish.chip.Shape;
import planish.global.model.Grid;

/** Puts together the layers' antenna rules, the sizes of their vias, and the nets' gates. */
public final class LefAntennaRules {
  private LefAntennaRules() {}

  public static Antennas of(Layout layout) {
    float[][] gates = new float[layout.nets.size()][];
    float[][] diffusion = new float[gates.length][];
    for (int net = 0; net < gates.length; net++) {
      List<Layout.Terminal> terminals = layout.nets.get(net).terminals();
      gates[net] = new float[terminals.size()];
      diffusion[net] = new float[terminals.size()];
      for (int pin = 0; pin < terminals.size(); pin++) {
        gates[net][pin] = terminals.get(pin).pin().gate();
        diffusion[net][pin] = terminals.get(pin).pin().diffusion();
      }
    }
    return new Antennas(
        IntStream.range(0, layout.layers()).mapToObj(layer -> ofMetal(layout, layer)).toList(),
        IntStream.range(0, layout.layers()).mapToObj(layer -> ofCuts(layout, layer)).toList(),
        gates,
        diffusion);
  }

  private static List<Antennas.Rule> ofMetal(Layout layout, int layer) {
    Shape pad = layout.library.pad(Math.max(0, layer - 1), layer);
    double width = (double) pad.size(Grid.X) / layout.unitsPerMicron;
    double height = (double) pad.size(Grid.Y) / layout.unitsPerMicron;
    return layout.metal(layer).antennas().stream()
        .map(
            rule ->
                rule.withVia(rule.side() ? rule.perMicron() * (width + height) : width * height))
        .toList();
  }

  private static List<Antennas.Rule> ofCuts(Layout layout, int layer) {
    Antennas.Rule rule = layout.library.cutAntennas.get(layer);
    if (rule == null) {
      return List.of();
    }
    double drawn =
        (double) layout.library.viaUp(layer).cutArea()
            / layout.unitsPerMicron
            / layout.unitsPerMicron;
    return List.of(drawn > 0 ? rule.withVia(drawn) : rule);
  }
}
