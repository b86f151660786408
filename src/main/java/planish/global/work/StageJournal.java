package planish.global.work;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** What the running stage tells the user: its progress now, and its findings afterwards. */
public final class StageJournal {
  private final Consumer<String> progress;
  private final Map<String, Double> findings = new LinkedHashMap<>();

  StageJournal(Consumer<String> progress) {
    this.progress = progress;
  }

  /** Notes a number that the stage found, for its entry in the results. */
  public void report(String name, double value) {
    findings.put(name, value);
  }

  public Map<String, Double> findings() {
    return new LinkedHashMap<>(findings);
  }

  public void progress(String line) {
    progress.accept(line);
  }

  void clear() {
    findings.clear();
  }
}
