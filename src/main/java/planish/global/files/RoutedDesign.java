package planish.global.files;

import java.nio.file.Path;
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

  /** Another solution of the same files, with its design. */
  public RoutedDesign with(Design other, Solution routes) {
    return with(other, routes, notes);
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
