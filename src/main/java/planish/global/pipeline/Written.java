package planish.global.pipeline;

import java.util.ArrayList;
import java.util.List;
import planish.global.files.RoutedDesign;
import planish.global.model.Design;
import planish.global.model.Solution;
import planish.global.modelling.ChipModel;
import planish.global.pipeline.Start.Scored;
import planish.parallel.Workers;

/**
 * A refined solution and its design, as they will be when its files are read again. Where part of
 * the design follows from the routes, only this gives figures that can be repeated, so the limits
 * must hold on it. The wires stay as they are, and so does their overflow.
 *
 * @param notes what the user should know of the difference
 */
record Written(Design design, Scored scored, List<String> notes) {
  static Written of(RoutedDesign input, Scored refined, Workers workers) {
    Design before = input.design();
    ChipModel chip = input.chip();
    if (chip == null) {
      return new Written(before, refined, List.of());
    }
    Solution solution = chip.withLocalVias(before, refined.solution());
    Design after = chip.designAfter(before, solution);
    List<String> emptied = new ArrayList<>(before.openLayers());
    emptied.removeAll(after.openLayers());
    String note =
        "No wire is left on %s, so without --layers the results count no tracks there. Give --layers to score them later."
            .formatted(String.join(", ", emptied));
    return new Written(
        after, Scored.of(after, solution, workers), emptied.isEmpty() ? List.of() : List.of(note));
  }
}
