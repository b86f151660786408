package planish.global.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import planish.format.Json;
import planish.format.OutputFolder;
import planish.format.TextOutput;
import planish.global.files.WireTypesFile;
import planish.global.model.Design;
import planish.global.model.Solution;
import planish.global.pipeline.Assessment;
import planish.global.pipeline.Result;
import planish.parallel.Workers;

/** The files that a result makes in its output folder. */
public final class OutputFiles {
  /** Written only by some refinements, so an old one must not stay beside a new solution. */
  private static final Map<String, String> OCCASIONAL =
      Map.of(
          WireTypesFile.NAME,
          WireTypesFile.HEADER,
          NetTables.DIRECTIVES,
          NetTables.DIRECTIVES_HEADER);

  private OutputFiles() {}

  /** The names of the files that every result has, and of the solution files if it is refined. */
  public static List<String> names(boolean refined) {
    List<String> names = new ArrayList<>(TrackTables.NAMES);
    names.addAll(List.of(MetricsJson.NAME, NetTables.NETS, ResultPage.NAME));
    if (refined) {
      names.addAll(List.of("refined.route", "refined.guide", "refined.segments", "added.guide"));
      names.addAll(OCCASIONAL.keySet());
    }
    return names;
  }

  public static void write(Result result, OutputFolder folder, Workers workers) {
    Design design = result.design();
    Assessment before = result.before();
    Solution solution = result.after().solution();
    Map<String, Consumer<TextOutput>> files = new LinkedHashMap<>();
    files.put(ResultPage.NAME, out -> ResultPage.write(result, out));
    if (before != null) {
      files.putAll(result.input().files().of(design, solution, result.guides()));
      if (solution.hasWireTypes() || Objects.requireNonNull(result.recipe()).hasWideWires()) {
        files.put(WireTypesFile.NAME, out -> WireTypesFile.write(design, solution, out));
      }
      if (design.rules().hasDirectives()) {
        files.put(NetTables.DIRECTIVES, out -> NetTables.directives(result, out));
      }
    }
    files.putAll(
        TrackTables.files(
            design,
            before == null ? null : before.solution(),
            before == null ? null : before.tracks(),
            solution,
            Objects.requireNonNull(result.after().tracks())));
    files.put(NetTables.NETS, out -> NetTables.nets(result, out));
    files.put(MetricsJson.NAME, out -> out.put(Json.text(MetricsJson.of(result))));
    folder.write(files, before == null ? Map.of() : OCCASIONAL, workers);
  }
}
