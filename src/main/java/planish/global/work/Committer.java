package planish.global.work;

import java.util.List;
import planish.global.cost.Change;

/**
 * Judges moves exactly, and puts them into a {@link Workspace}. One thread uses it, while none
 * searches.
 */
public final class Committer {
  /** A move must gain more than this, so that rounding never passes for a gain. */
  public static final float LEAST_GAIN = 0.002f;

  private final Workspace work;
  private Change change;
  private SlowdownLimits slowdown;

  Committer(Workspace work, double[] delayLimits) {
    this.work = work;
    change = new Change(work.occupancy(), work.tariff());
    slowdown = new SlowdownLimits(work.design(), delayLimits);
  }

  /** Follows the workspace to a new occupancy. */
  void reload() {
    change = new Change(work.occupancy(), work.tariff());
  }

  /**
   * Must follow {@link #force} before moves are tried again, unless {@link Workspace#reprice} does.
   */
  public void recountSlowdown() {
    slowdown = new SlowdownLimits(work.design(), work.timing().held());
    slowdown.count(work.solution(), work.occupancy());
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
    change.reset(work.tariff());
    move.apply(change);
    double cost = change.cost() + work.timing().cost(move);
    move.undo(change);
    return cost;
  }

  /** Commits moves of different nets as {@link #tryMove} would, all or none. */
  public boolean tryMoves(List<Move> moves) {
    return tryMoves(moves, 0);
  }

  private boolean tryMoves(List<Move> moves, double bonus) {
    change.reset(work.tariff());
    double delayCost = 0;
    double delay = 0;
    boolean endangersGate = false;
    for (Move move : moves) {
      move.apply(change);
      delayCost += work.timing().cost(move);
      endangersGate |= move.endangersGate();
      delay += move.delayAfter() - move.delayBefore();
    }
    boolean good =
        change.cost() + delayCost < bonus - LEAST_GAIN
            && change.offDirective() <= 0
            && !change.addsFault()
            // A diode can cure an antenna; nothing cures an illegal wire.
            && (!endangersGate || change.removesFault())
            && ((work.tariff().allowsExcess() && change.offDirective() == 0)
                || !change.exceedsCeiling())
            // Excess must go whatever it costs; the multipliers then win the limits back.
            && (change.excess() < 0 || work.budget().allows(change, delay))
            && slowdown.admit(moves, work.solution(), work.occupancy());
    if (good) {
      work.budget().spend(change, delay);
    }
    for (Move move : moves) {
      if (good) {
        work.solution().setRoute(move.net(), move.route());
      } else {
        move.undo(change);
      }
    }
    return good;
  }

  /** Commits a move whatever it costs and whatever limit it breaks. */
  public void force(Move move) {
    change.reset(work.tariff());
    move.apply(change);
    work.budget().spend(change, move.delayAfter() - move.delayBefore());
    work.solution().setRoute(move.net(), move.route());
  }
}
