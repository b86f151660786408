package planish.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import planish.format.RoutedDesign;
import planish.model.Design;
import planish.parallel.Workers;
import planish.pipeline.Start.Scored;
import planish.search.Workspace;

/**
 * Runs a recipe's stages under the guard.
 *
 * <p>A stage that does harm or fails is undone, and the chain goes on. One that only overshoots a
 * limit stands, since a later one may win that back; the answer is the last solution that met them
 * all.
 */
final class Chain {
  /**
   * What came of it.
   *
   * @param unmet the limit that no solution met, not even the first; then that is the answer
   */
  record Outcome(Written answer, List<StageLog> stages, Optional<String> unmet) {}

  /**
   * A solution as it will be when its files are read again, which is what the limits must hold on.
   */
  record Written(RoutedDesign routed, Scored scored) {}

  private final RoutedDesign input;
  private final Design design;
  private final Workers workers;
  private final Guard guard;
  private final Workspace work;
  private final List<StageLog> logs = new ArrayList<>();
  private String heading = "";
  private Scored good;

  private Chain(
      RoutedDesign input,
      Recipe recipe,
      Start start,
      long seed,
      Workers workers,
      Consumer<String> progress) {
    this.input = input;
    design = input.design();
    this.workers = workers;
    guard = new Guard(design, recipe, start);
    good = start.first();
    Workspace.Setup setup =
        new Workspace.Setup(
            design,
            workers,
            guard.limits(),
            guard.delayLimits(),
            seed,
            line -> progress.accept(heading + ": " + line));
    work = new Workspace(setup, good.solution(), good.score());
  }

  static Outcome run(
      RoutedDesign input,
      Recipe recipe,
      Start start,
      long seed,
      Workers workers,
      Consumer<String> progress) {
    return new Chain(input, recipe, start, seed, workers, progress).run(recipe.steps());
  }

  private Outcome run(List<Recipe.Step> steps) {
    Written answer = written();
    Optional<String> unmet = guard.overshoot(answer.scored().score());
    Optional<String> overshoot = unmet;
    int answered = 0;
    for (Recipe.Step step : steps) {
      heading = "stage " + (logs.size() + 1) + " of " + steps.size() + ", " + step.kind();
      logs.add(run(step));
      Written written = written();
      overshoot = guard.overshoot(written.scored().score());
      if (overshoot.isEmpty()) {
        answer = written;
        answered = logs.size();
        unmet = Optional.empty();
      }
    }

    for (int i = answered; i < logs.size(); i++) {
      logs.set(i, logs.get(i).dropped("in the end " + overshoot.orElse("")));
    }
    return new Outcome(answer, logs, unmet);
  }

  private Written written() {
    RoutedDesign routed = input.asWritten(good.solution());
    return new Written(
        routed,
        routed.design().equals(design)
            ? good
            : Scored.of(routed.design(), routed.solution(), workers));
  }

  private StageLog run(Recipe.Step step) {
    Stopwatch watch = new Stopwatch(workers);
    Scored next = good;
    Optional<String> harm;
    Map<String, Double> findings = Map.of();
    try {
      work.progress("starting");
      work.begin(step.weights(), good.score());
      step.stage().run(work);
      findings = work.findings();
      next = Scored.of(design, work.solution().copy(), workers);
      harm = guard.harm(good, next);
    } catch (RuntimeException | LinkageError e) {
      harm =
          Optional.of(
              "it failed: " + (e.getMessage() == null ? "an internal error" : e.getMessage()));
    }
    if (harm.isEmpty()) {
      good = next;
    } else {
      work.load(good.solution());
    }

    return new StageLog(
        step.kind(),
        watch.seconds(),
        watch.serialSeconds(),
        next.score().figures(),
        harm.isEmpty(),
        harm.orElse(""),
        findings);
  }
}
