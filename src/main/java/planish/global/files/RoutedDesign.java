package planish.global.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import planish.format.TextOutput;
import planish.global.model.Design;
import planish.global.model.Guides;
import planish.global.model.Solution;
import planish.global.modelling.ChipModel;

/**
 * A design and a solution as they were read.
 *
 * @param chip what the design was modelled on; null for a format that has no geometry
 * @param routeLines by net, where its route starts in {@code routesFile}; 0 if it has none
 * @param notes what the reader assumed, as sentences for the user
 */
public record RoutedDesign(
    Design design,
    Solution solution,
    @Nullable ChipModel chip,
    Path designFile,
    Path routesFile,
    int[] routeLines,
    SolutionFiles files,
    List<String> notes) {

  /** Writes solutions in the format that the input had. */
  public interface SolutionFiles {
    /** By file name, what writes that file for this solution. */
    Map<String, Consumer<TextOutput>> of(Design design, Solution solution, Guides guides);
  }

  /**
   * A refined solution and its design, as they will be when its files are read again. Where part of
   * the design follows from the routes, only this gives figures that can be repeated. The wires
   * stay as they are, and so does their overflow.
   */
  public RoutedDesign asWritten(Solution refined) {
    if (chip == null) {
      return with(design, refined, notes);
    }
    Solution written = chip.withLocalVias(design, refined);
    Design after = chip.designAfter(design, written);
    List<String> all = new ArrayList<>(notes);
    List<String> emptied = new ArrayList<>(design.openLayers());
    emptied.removeAll(after.openLayers());
    if (!emptied.isEmpty()) {
      all.add(
          "No wire is left on %s, so without --layers the results count no tracks there. Give --layers to score them later."
              .formatted(String.join(", ", emptied)));
    }
    return with(after, written, List.copyOf(all));
  }

  public RoutedDesign withDesign(Design other) {
    return with(other, solution, notes);
  }

  public RoutedDesign withNotes(List<String> more) {
    return with(design, solution, Stream.concat(notes.stream(), more.stream()).toList());
  }

  private RoutedDesign with(Design other, Solution routes, List<String> remarks) {
    return new RoutedDesign(
        other, routes, chip, designFile, routesFile, routeLines, files, remarks);
  }
}
