package planish.global.work;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import planish.global.cost.Budget;
import planish.global.cost.Change;
import planish.global.cost.LocalConflicts;
import planish.global.cost.Occupancy;
import planish.global.cost.PastViolations;
import planish.global.cost.Tariff;
import planish.global.cost.Weights;
import planish.global.metrics.AntennaRatios;
import planish.global.metrics.Figure;
import planish.global.metrics.NetState;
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

  /** A move must gain more than this, so that rounding never passes for a gain. */
  public static final float LEAST_GAIN = 0.002f;

  private final Setup setup;
  private final Design design;
  private final Budget budget;
  private final Timing timing;
  private final LocalConflicts conflicts;
  private final PastViolations past;

  /** The nets that an earlier run's violations let move: all, if there are none. */
  private final BitSet reached = new BitSet();

  private final SplittableRandom random;
  private final NetState[] states;
  private final Map<String, Double> findings = new LinkedHashMap<>();
  private Solution solution;
  private Occupancy occupancy;
  private Change change;
  private SlowdownLimits slowdown;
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
    slowdown = new SlowdownLimits(design, setup.delayLimits());
    conflicts = new LocalConflicts(design);
    past = PastViolations.of(design);
    IntStream.range(0, start.nets())
        .filter(net -> past.reach(start.route(net)))
        .forEach(reached::set);
    random = new SplittableRandom(setup.seed());
    states = score.states();
    solution = start.copy();
    tariff = new Tariff(design, weights, conflicts, past, Tariff.FORBIDDEN);
    occupancy = new Occupancy(design, solution, score.use(), workers());
    change = new Change(occupancy, tariff);
    views = workers().local(() -> new NetView(this));
  }

  /** Goes on from a copy of another solution, counted anew. */
  public void load(Solution other) {
    solution = other.copy();
    occupancy = new Occupancy(design, solution, EdgeUse.of(design, solution), workers());
    change = new Change(occupancy, tariff);
    views = workers().local(() -> new NetView(this));
  }

  /** Gets ready for a stage, given the score of the solution at hand. */
  public void begin(Weights stageWeights, Score score) {
    weights = stageWeights;
    findings.clear();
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
    recountSlowdown();
  }

  /** Must follow {@link #force} before moves are tried again, unless {@link #reprice} does. */
  public void recountSlowdown() {
    slowdown = new SlowdownLimits(design, timing.held());
    slowdown.count(solution, occupancy);
  }

  /** Changes the cost of excess alone. */
  public void setExcess(float excess) {
    tariff = new Tariff(design, budget.scale(weights), conflicts, past, excess);
  }

  /** Commits a move if it lowers the cost and keeps to every rule and limit. */
  public boolean tryMove(Move move) {
    return tryMoves(List.of(move));
  }

  /** The same, with a gain that the cost does not know of. */
  public boolean tryMove(Move move, double bonus) {
    return tryMoves(List.of(move), bonus);
  }

  /** What a move would add to the cost. */
  public double price(Move move) {
    change.reset(tariff);
    move.apply(change);
    double cost = change.cost() + timing.cost(move);
    move.undo(change);
    return cost;
  }

  /** Commits moves of different nets as {@link #tryMove} would, all or none. */
  public boolean tryMoves(List<Move> moves) {
    return tryMoves(moves, 0);
  }

  private boolean tryMoves(List<Move> moves, double bonus) {
    change.reset(tariff);
    double delayCost = 0;
    double delay = 0;
    boolean endangersGate = false;
    for (Move move : moves) {
      move.apply(change);
      delayCost += timing.cost(move);
      endangersGate |= move.endangersGate();
      delay += move.delayAfter() - move.delayBefore();
    }
    boolean good =
        change.cost() + delayCost < bonus - LEAST_GAIN
            && change.offDirective() <= 0
            && !change.addsFault()
            // A diode can mend an antenna; nothing mends an illegal wire.
            && (!endangersGate || change.removesFault())
            && ((tariff.allowsExcess() && change.offDirective() == 0) || !change.exceedsCeiling())
            // Excess must go whatever it costs; the multipliers then win the limits back.
            && (change.excess() < 0 || budget.allows(change, delay))
            && slowdown.admit(moves, solution, occupancy);
    if (good) {
      budget.spend(change, delay);
    }
    for (Move move : moves) {
      if (good) {
        solution.setRoute(move.net(), move.route());
      } else {
        move.undo(change);
      }
    }
    return good;
  }

  /** Commits a move whatever it costs and whatever limit it breaks. */
  public void force(Move move) {
    change.reset(tariff);
    move.apply(change);
    budget.spend(change, move.delayAfter() - move.delayBefore());
    solution.setRoute(move.net(), move.route());
  }

  /** Whether stages may move a net: it has a whole route of plain wires, and is not frozen. */
  public static boolean isMovable(Design design, Solution solution, NetState state, int net) {
    return solution.route(net).length > 0
        && state.isWhole()
        && !design.rules().of(net).frozen()
        && !solution.hasWireTypes(net);
  }

  public int[] movableNets() {
    return IntStream.range(0, solution.nets())
        .filter(net -> isMovable(design, solution, states[net], net))
        .filter(reached::get)
        .toArray();
  }

  /**
   * Those that a stage may move without a look at each move: no choice of their layers can bring a
   * gate near its antenna limit, and no earlier run confines their moves.
   */
  public int[] carefreeNets() {
    AntennaRatios antennas = new AntennaRatios(design);
    return Arrays.stream(movableNets())
        .filter(net -> !past.confine() && !antennas.isAtRisk(net, solution.route(net)))
        .toArray();
  }

  /** Those of these nets that pass a test, which runs on all threads. */
  public int[] select(int[] nets, IntPredicate test) {
    boolean[] found = new boolean[nets.length];
    workers().forEach(nets.length, 512, (worker, i) -> found[i] = test.test(nets[i]));
    return IntStream.range(0, nets.length).filter(i -> found[i]).map(i -> nets[i]).toArray();
  }

  /** A worker's view, turned to a movable net. */
  public NetView view(int worker, int net) {
    return views.get(worker).of(net);
  }

  /** Notes a number that the stage found, for its entry in the results. */
  public void report(String name, double value) {
    findings.put(name, value);
  }

  public Map<String, Double> findings() {
    return new LinkedHashMap<>(findings);
  }

  public void progress(String line) {
    setup.progress().accept(line);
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
