package planish.global.work;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import planish.global.cost.Budget;
import planish.global.cost.LocalConflicts;
import planish.global.cost.Occupancy;
import planish.global.cost.PastViolations;
import planish.global.cost.Tariff;
import planish.global.cost.Weights;
import planish.global.metrics.Figure;
import planish.global.metrics.Score;
import planish.global.model.Design;
import planish.global.model.EdgeUse;
import planish.global.model.Solution;
import planish.parallel.Workers;

/**
 * The solution that the stages work on, with all that prices a move on it.
 *
 * <p>Any number of threads may search at once, through their {@link #view}. Moves are committed on
 * one thread, while none searches.
 */
public final class Workspace {
  /**
   * What stays the same from stage to stage.
   *
   * @param limits the most that figures may be
   * @param delayLimits by net, the most delay that it may have in ps, or infinity
   * @param progress receives a short line on each pass
   */
  public record Setup(
      Design design,
      Workers workers,
      Map<Figure, Double> limits,
      double[] delayLimits,
      long seed,
      Consumer<String> progress) {
    /** With limits on these figures alone, and no progress. */
    public static Setup of(Design design, Workers workers, Map<Figure, Double> limits) {
      double[] none = new double[design.nets().size()];
      Arrays.fill(none, Double.POSITIVE_INFINITY);
      return new Setup(design, workers, limits, none, 1, line -> {});
    }
  }

  private final Setup setup;
  private final Design design;
  private final Budget budget;
  private final Timing timing;
  private final LocalConflicts conflicts;
  private final PastViolations past;

  private final MovableNets movable;
  private final Committer commits;
  private final StageJournal journal;
  private final SplittableRandom random;

  private Solution solution;
  private Occupancy occupancy;

  private Workers.Local<NetView> views;
  private Weights weights = Weights.of(Map.of());
  private Tariff tariff;
  private boolean begun;

  /** Starts from a copy of a solution whose movable nets are trees without stubs. */
  public Workspace(Setup setup, Solution start, Score score) {
    this.setup = setup;
    design = setup.design();
    budget = new Budget(setup.limits());
    budget.recount(score.figures());
    timing = new Timing(design, setup.delayLimits(), score);

    conflicts = new LocalConflicts(design);
    past = PastViolations.of(design);
    journal = new StageJournal(setup.progress());
    random = new SplittableRandom(setup.seed());

    solution = start.copy();
    tariff = new Tariff(design, weights, conflicts, past, Tariff.FORBIDDEN);
    occupancy = new Occupancy(design, solution, score.use(), workers());
    movable = new MovableNets(this, score.states(), past, start);
    commits = new Committer(this, setup.delayLimits());
    views = workers().local(() -> new NetView(this));
  }

  /** Goes on from a copy of another solution, counted anew. */
  public void load(Solution other) {
    solution = other.copy();
    occupancy = new Occupancy(design, solution, EdgeUse.of(design, solution), workers());
    occupancy.expect(tariff);
    commits.reload();
    views = workers().local(() -> new NetView(this));
  }

  /** Gets ready for a stage, given the score of the solution at hand. */
  public void begin(Weights stageWeights, Score score) {
    weights = stageWeights;
    journal.clear();
    budget.recount(score.figures());
    timing.recount(score);
    if (begun) {
      budget.adapt();
    }
    begun = true;
    lowerCeilings();
    reprice(Tariff.FORBIDDEN);
  }

  /**
   * Makes the later stages take no risk with the limits: no net may slow a neighbour so far that a
   * figure of the slowest nets could pass its own, and negotiation runs up no excess that must be
   * paid for later. That costs time and gain, and most runs win far more room than they need.
   */
  public void takeCare() {

    timing.holdSlowNets();
  }

  public boolean isCareful() {
    return timing.holdsSlowNets();
  }

  /** Clears the prices, and makes what overflow is left the most that each edge may have. */
  public void lowerCeilings() {
    occupancy.forEachEdge(
        workers(),
        (lane, cell) -> {
          lane.setCeiling(cell, Math.max(lane.capacity(cell), lane.use(cell)));
          lane.setPrice(cell, 0);
        });
  }

  /** Between passes: times the nets, and adapts the weights to the limits. */
  public void adapt() {
    timing.retime(this);
    budget.adapt();
  }

  /** Sets the tariff of the next pass, with this cost for a wire above its edge's ceiling. */
  public void reprice(float excess) {
    setExcess(excess);
    timing.reprice(budget.scale(weights), budget, occupancy, solution);
    commits.recountSlowdown();
  }

  /** Changes the cost of excess alone. */
  public void setExcess(float excess) {
    tariff = new Tariff(design, budget.scale(weights), conflicts, past, excess);
    occupancy.expect(tariff);
  }

  /** A worker's view, turned to a movable net. */
  public NetView view(int worker, int net) {
    return views.get(worker).of(net);
  }

  public Committer commits() {
    return commits;
  }

  public MovableNets movable() {
    return movable;
  }

  public StageJournal journal() {
    return journal;
  }

  public Design design() {
    return design;
  }

  public Workers workers() {
    return setup.workers();
  }

  public Solution solution() {
    return solution;
  }

  public Occupancy occupancy() {
    return occupancy;
  }

  public Weights weights() {
    return weights;
  }

  public Tariff tariff() {
    return tariff;
  }

  public Timing timing() {
    return timing;
  }

  /** For use between passes, on the committing thread. */
  public SplittableRandom random() {
    return random;
  }

  Budget budget() {
    return budget;
  }
}
