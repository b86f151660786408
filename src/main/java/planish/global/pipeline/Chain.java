package planish.global.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import planish.global.files.RoutedDesign;
import planish.global.model.Design;
import planish.global.model.Solution;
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

  /** The solution after this many stages, and the limit that it is over. */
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
  }

  Outcome run() {
    Scored first = good;
    List<Solution> left = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      left.add(good.solution());
      logs.add(run(i));
    }
    Answer last = judged(good, steps.size());
    // Most runs end within the limits, and then no earlier solution needs judging.
    Answer answer = last;
    for (int done = steps.size() - 1; done >= 0 && answer.overshoot().isPresent(); done--) {
      answer = judged(done == 0 ? first : Scored.of(design, left.get(done), workers), done);
    }
    if (answer.overshoot().isPresent()) {
      logs.replaceAll(log -> log.dropped("in the end " + last.overshoot().orElse("")));
    } else if (last.overshoot().isPresent()) {
      answer = runAgainWithCare(answer);
    }
    return new Outcome(
        answer.written(),
        logs,
        answer.overshoot().isPresent() ? last.overshoot() : Optional.empty(),
        guard.netsOverLimit(answer.written().scored().score()));
  }

  /** Goes back to the answer so far, and lets none of the later stages overshoot. */
  private Answer runAgainWithCare(Answer soFar) {
    Answer answer = soFar;
    work.takeCare();
    for (int i = answer.stages(); i < steps.size(); i++) {
      if (!good.equals(answer.scored())) {
        good = answer.scored();
        work.load(good.solution());
      }
      StageLog log = run(i).after(logs.get(i));
      Answer next = judged(good, i + 1);
      logs.set(i, next.overshoot().map(why -> log.dropped("after it " + why)).orElse(log));
      answer = next.overshoot().isEmpty() ? next : answer;
    }
    return answer;
  }

  private Answer judged(Scored scored, int stages) {
    Written written = Written.of(input, scored, workers);
    return new Answer(written, scored, stages, guard.overshoot(written.scored().score()));
  }

  private StageLog run(int index) {
    Recipe.Step step = steps.get(index);
    heading = "stage " + (index + 1) + " of " + steps.size() + ", " + step.kind();
    Stopwatch watch = new Stopwatch(workers);
    Scored next = good;
    Optional<String> harm;
    Map<String, Double> findings = Map.of();
    try {
      work.journal().progress("starting");
      work.begin(step.weightsFor(design), good.score());
      step.stage().run(work);
      findings = work.journal().findings();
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
