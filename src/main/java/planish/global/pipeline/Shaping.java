package planish.global.pipeline;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import planish.global.files.RoutedDesign;
import planish.global.guides.GuideShaper;
import planish.global.metrics.detailed.Forecast;
import planish.global.model.Guides;
import planish.global.modelling.ChipModel;

/**
 * The step after the stages: it turns the answer's routes into guides, under the guard.
 *
 * @param harm why the guard took the added guides away again, if it did
 */
record Shaping(Guides guides, Optional<String> harm) {
  /** Takes what the detailed router is expected to make of the answer; null unless on a DEF. */
  static Shaping of(RoutedDesign answer, Forecast.@Nullable Maps expected, Recipe recipe) {
    ChipModel chip = answer.chip();
    if (chip == null || expected == null) {
      return new Shaping(Guides.NONE, Optional.empty());
    }
    BitSet troubled = new BitSet();
    for (int node = 0; node < expected.violations().length; node++) {
      troubled.set(node, expected.violations()[node] > recipe.addGuidesFrom());
    }
    GuideShaper shaper = new GuideShaper(chip, answer.design());
    Guides guides = shaper.shape(answer.solution(), troubled);
    Optional<String> harm = Guard.harm(answer.design(), guides);
    return new Shaping(
        harm.isEmpty() ? guides : shaper.shape(answer.solution(), new BitSet()), harm);
  }
}
