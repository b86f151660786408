package planish.global.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import planish.global.files.RoutedDesign;
import planish.global.model.Design;
import planish.global.pipeline.Start.Scored;
import planish.global.work.Workspace;
import planish.parallel.Workers;

/**
 * Runs a recipe's stages under the guard.
 *
 * <p>A stage that does harm or fails is undone, and the chain goes on. One that only overshoots a
 * limit stands, since a later one may win that back; the answer is the last solution that met them
 * all. If the last stage ends over a limit, the stages since that answer get a second, careful run.
 */
final class Chain {
  /**
   * What came of it.
   *
   * @param unmet the limit that no solution met, not even the first; then that is the answer
   */
  record Outcome(
      Written answer, List<StageLog> stages, Optional<String> unmet, long netsOverLimit) {}

  /**
   * A solution as it will be when its files are read again, which is what the limits must hold on.
   */
  record Written(RoutedDesign routed, Scored scored) {}

  /** The last solution within the limits, after this many stages; until there is one, the first. */
  private record Answer(Written written, Scored scored, int stages, Optional<String> overshoot) {}

  private final RoutedDesign input;
  private final Design design;
  private final Workers workers;
  private final List<Recipe.Step> steps;
  private final Guard guard;
  private final Workspace work;
  private final List<StageLog> logs = new ArrayList<>();
  private String heading = "";
  private Scored good;
  private Answer answer;

  Chain(
      RoutedDesign input,
      Recipe recipe,
      Start start,
      long seed,
      Workers workers,
      Consumer<String> progress) {
    this.input = input;
    design = input.design();
    this.workers = workers;
    steps = recipe.steps();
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
    Written first = written();
    answer = new Answer(first, good, 0, guard.overshoot(first.scored().score()));
  }

  Outcome run() {

    Optional<String> overshoot = answer.overshoot();
    for (int i = 0; i < steps.size(); i++) {
      logs.add(run(i));
      overshoot = judge(i);
    }
    if (answer.overshoot().isPresent()) {
      String why = "in the end " + overshoot.orElse("");
      logs.replaceAll(log -> log.dropped(why));
    } else if (overshoot.isPresent()) {
      runAgainWithCare();
    }
    return new Outcome(
        answer.written(),
        logs,
        overshoot.filter(why -> answer.overshoot().isPresent()),
        guard.netsOverLimit(answer.written().scored().score()));
  }

  /** Goes back to the answer so far, and lets none of the later stages overshoot. */
  private void runAgainWithCare() {
    work.takeCare();
    for (int i = answer.stages(); i < steps.size(); i++) {
      if (!good.equals(answer.scored())) {
        good = answer.scored();
        work.load(good.solution());
      }
      StageLog log = run(i).after(logs.get(i));
      logs.set(i, judge(i).map(why -> log.dropped("after it " + why)).orElse(log));
    }
  }

  /** Makes what a stage left the answer, or returns the limit that it is over. */
  private Optional<String> judge(int stage) {
    Written written = written();
    Optional<String> overshoot = guard.overshoot(written.scored().score());
    if (overshoot.isEmpty()) {
      answer = new Answer(written, good, stage + 1, overshoot);
    }
    return overshoot;
  }

  private Written written() {
    RoutedDesign routed = input.asWritten(good.solution());
    return new Written(
        routed,
        routed.design().equals(design)
            ? good
            : Scored.of(routed.design(), routed.solution(), workers));
  }

  private StageLog run(int index) {
    Recipe.Step step = steps.get(index);
    heading = "stage " + (index + 1) + " of " + steps.size() + ", " + step.kind();
    Stopwatch watch = new Stopwatch(workers);
    Scored next = good;
    Optional<String> harm;
    Map<String, Double> findings = Map.of();
    try {
      work.progress("starting");
      work.begin(step.weightsFor(design), good.score());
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
