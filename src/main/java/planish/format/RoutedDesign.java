package planish.format;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import planish.model.Design;
import planish.model.Solution;

/**
 * A design and a solution as they were read.
 *
 * @param routeLines by net, where its route starts in {@code routesFile}; 0 if it has none
 * @param notes what the reader assumed, as sentences for the user
 */
public record RoutedDesign(
    Design design,
    Solution solution,
    Path designFile,
    Path routesFile,
    int[] routeLines,
    SolutionFiles files,
    List<String> notes) {

  /** Writes solutions in the format that the input had. */
  public interface SolutionFiles {
    /** By file name, what writes that file for this solution. */
    Map<String, Consumer<TextOutput>> of(Solution solution);

    /** These files, with room added to any guides in the nodes where trouble is expected. */
    default SolutionFiles withRoom(BitSet troubled) {
      return this;
    }

    /** See {@link RoutedDesign#asWritten}. */
    default RoutedDesign asWritten(RoutedDesign refined) {
      return refined;
    }
  }

  /**
   * A refined solution and its design, as they will be when its files are read again. Where a
   * reader learns part of the design from the routes, only this gives figures that can be repeated.
   * The wires stay as they are, and so does their overflow.
   */
  public RoutedDesign asWritten(Solution refined) {
    return files.asWritten(
        new RoutedDesign(design, refined, designFile, routesFile, routeLines, files, notes));
  }

  public RoutedDesign withFiles(SolutionFiles files) {
    return new RoutedDesign(design, solution, designFile, routesFile, routeLines, files, notes);
  }

  public RoutedDesign withDesign(Design design) {
    return new RoutedDesign(design, solution, designFile, routesFile, routeLines, files, notes);
  }
}
