package planish.global.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import planish.format.HtmlPage;
import planish.format.Labels;
import planish.format.Shown;
import planish.format.TextOutput;
import planish.global.files.RoutedDesign;
import planish.global.metrics.Figure;
import planish.global.metrics.Figures;
import planish.global.model.Design;
import planish.global.pipeline.Assessment;

/**
 * Solutions side by side, the first being the one that the others are measured against. Each is
 * boiled down as it is added, so that only one need be in memory at a time.
 */
public final class Comparison {
  private static final String CSV = "compare.csv";
  private static final String PAGE = "compare.html";

  public static final List<String> NAMES = List.of(CSV, PAGE);

  private final List<Path> sources;
  private final List<String> labels;
  private final Map<String, Figures> figures = new LinkedHashMap<>();
  private final List<JsonObject> solutions = new ArrayList<>();

  /** By the lines of their g-cells. Which layers are open may differ among solutions of a DEF. */
  private final Map<JsonElement, JsonObject> grids = new LinkedHashMap<>();

  private final Set<String> technologies = new LinkedHashSet<>();

  /** What reading assumed, and of which solutions. */
  private final Map<String, Set<String>> remarks = new LinkedHashMap<>();

  private final JsonObject facts = new JsonObject();
  private String title = "Results side by side";

  /** Takes the files that the solutions come from, in the order in which they will be added. */
  public Comparison(List<Path> sources) {
    this.sources = List.copyOf(sources);
    labels = Labels.of(sources);
  }

  public void add(MetricsFile file) {
    add(file.figures(), PageSolution.of(file.figures(), file.histogram()));
    if (!file.technology().isEmpty()) {
      technologies.add(file.technology());
    }
  }

  public void add(RoutedDesign input, Assessment assessment) {
    Design design = input.design();
    PageMaps maps = new PageMaps(design, sources.size());
    String label = labels.get(solutions.size());
    add(assessment.figures(), PageSolution.of(design, assessment, maps));
    JsonObject grid = maps.grid();
    grids.putIfAbsent(grid.get("lines"), grid);
    technologies.add(design.technology().source());
    for (String note : input.notes()) {
      remarks.computeIfAbsent(note, unused -> new LinkedHashSet<>()).add(label);
    }
    title = ResultPage.fileName(input.designFile());
    facts.addProperty("Grid", ResultPage.size(design.grid()));
    facts.addProperty("Nets", Shown.number(design.nets().size()));
  }

  /** What the terminal shows. */
  public String text() {
    StringBuilder text = new StringBuilder(ComparisonTables.text(figures));
    text.append('\n').append(Headline.ofComparison(figures)).append('\n');
    if (technologies.size() == 1) {
      text.append("Technology: ").append(technologies.iterator().next()).append(".\n");
    }
    notes().forEach(note -> text.append(note).append('\n'));
    return text.toString();
  }

  public void csv(TextOutput out) {
    ComparisonTables.csv(figures, sources, out);
  }

  /** A writer for each of {@link #NAMES}. */
  public Map<String, Consumer<TextOutput>> files() {
    return Map.of(CSV, this::csv, PAGE, this::page);
  }

  private void add(Figures measured, JsonObject solution) {
    figures.put(labels.get(solutions.size()), measured);
    solutions.add(solution);
  }

  private void page(TextOutput out) {
    JsonObject data = HtmlPage.data("compare", title, Headline.ofComparison(figures), notes());
    if (technologies.size() == 1) {
      facts.addProperty("Technology", technologies.iterator().next());
    }
    data.add("facts", facts);
    if (grids.size() == 1) {
      data.add("grid", grids.values().iterator().next());
    }
    for (int i = 0; i < solutions.size(); i++) {
      PageSolution.add(data, labels.get(i), solutions.get(i));
    }
    HtmlPage.write(Comparison.class, data, out);
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    remarks.forEach(
        (note, whose) ->
            notes.add(
                whose.size() == labels.size() ? note : String.join(", ", whose) + ": " + note));
    if (grids.size() > 1) {
      notes.add(
          "These solutions lie on different grids, so counts of edges are not alike and there are"
              + " no maps.");
    }
    if (technologies.size() > 1) {
      notes.add(
          "The delays come from different technologies: " + String.join("; ", technologies) + ".");
    }
    if (figures.values().stream().map(one -> one.values().get(Figure.NETS)).distinct().count()
        > 1) {
      notes.add("The designs differ in their number of nets, and most figures grow with it.");
    }
    return notes;
  }
}
