package planish.wires.moves;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import planish.chip.Layout;
import planish.chip.Shape;
import planish.wires.check.NetMetal;
import planish.wires.check.Violation;
import planish.wires.model.Levels;
import planish.wires.model.Part;
import planish.wires.model.Routes;
import planish.wires.search.Board;
import planish.wires.search.Terms;
import planish.wires.work.LocalNet;
import planish.wires.work.Window;

/**
 * Clears the violations that a change has left, by letting the nets at fault push each other.
 *
 * <p>A net that is run into takes a new path, and may run into others. Each clash makes its place
 * dearer for good, so that nets which keep trading places come to look farther. The caller undoes a
 * chain that does not end, so that a violation is never exchanged for another.
 */
final class Negotiation {
  /** A violation, the net that caused it, and how often it has outlasted a step. */
  private record Open(Violation violation, int mover, int outlasted) {}

  /** The prices of running into a net, and of each further pitch through it, in pitches of wire. */
  private static final float ENTRY = 25;

  private static final float OVERLAP = 8;

  /** What one clash adds to the blame of its place. */
  private static final float BLAME = 0.15f;

  private static final float GREED = 1.5f;

  /**
   * How far around a violation a net is cut at first, and how far its new path may stray, in
   * pitches.
   */
  private static final int RADIUS = 12;

  private static final int MARGIN = 10;

  /** Each time that a net is cut again, both grow by this many pitches. */
  private static final float GROWTH = 2;

  private static final int MOST_PITCHES = 1000;

  /** A chain that has this many more violations open than at its start is running away. */
  private static final int MOST_OPEN = 500;

  /** How often a chain may find that neither net of a violation can move. */
  private static final int MOST_STALLS = 3;

  /** How many nodes a step may search, in the mean. */
  private static final long NODES_PER_STEP = 4000;

  private final Board board;
  private final Window window;
  private final Random random;

  /** By net, how often it has been cut. */
  private final Int2IntOpenHashMap cuts = new Int2IntOpenHashMap();

  /** The routes of the last chain. */
  private Knot knot;

  /**
   * How much farther than usual a net that runs into fixed metal is cut and may stray, in pitches.
   */
  private final int farther;

  Negotiation(Board board, long seed) {
    this(board, seed, 0);
  }

  Negotiation(Board board, long seed, int farther) {
    this.farther = farther;
    this.board = board;
    window = board.window;
    knot = new Knot(window);
    random = new Random(seed);
  }

  /** The terms of a first step. */
  static Terms terms() {
    return Terms.clear(GREED, MARGIN).pushing(ENTRY, OVERLAP);
  }

  /**
   * Works until some violations and all that follow from them are gone.
   *
   * @param mover the net that caused them, or {@link Layout#NO_NET}
   * @return false if that took more steps than allowed, and must be undone
   */
  boolean settle(List<Violation> violations, int mover, int steps) {
    Deque<Open> open = new ArrayDeque<>();
    violations.forEach(violation -> open.add(new Open(violation, mover, 0)));
    knot = new Knot(window);
    int left = steps;
    int stalls = 0;
    long mostWork = board.work() + steps * NODES_PER_STEP;
    while (!open.isEmpty()) {
      Open next = open.peek();
      Violation violation =
          window.recheck(next.violation).stream().filter(window::isNew).findFirst().orElse(null);
      if (violation == null) {
        open.pop();
        continue;
      } else if (left-- <= 0
          || board.work() > mostWork
          || open.size() > MOST_OPEN + violations.size()) {

        return false;
      }
      board.blame(violation, BLAME);

      boolean firstMoves =
          next.mover == Layout.NO_NET
              ? random.nextBoolean()
              : (violation.net() != next.mover) == (next.outlasted % 2 == 0);
      // No price tells a search of a net's own metal, or of rules beyond spacing.
      boolean stubborn =
          next.outlasted > 1
              || violation.net() == violation.other()
              || violation.other() == Layout.NO_NET;
      int first = firstMoves ? violation.net() : violation.other();
      int second = violation.net() + violation.other() - first;
      if (!move(violation, first, stubborn, open)
          && (second == first || !move(violation, second, stubborn, open))
          && ++stalls > MOST_STALLS) {

        return false;
      }
      open.pop();
      open.add(new Open(next.violation, next.mover, next.outlasted + 1));
    }
    return true;
  }

  /** The same for violations of the input. If the chain fails, its routes get an exact search. */
  boolean clear(List<Violation> violations, int steps) {
    int mark = window.mark();
    if (settle(violations, Layout.NO_NET, steps)) {
      return true;
    }
    window.undo(mark);
    return knot.untie(violations);
  }

  private boolean move(Violation violation, int number, boolean stubborn, Deque<Open> open) {
    LocalNet net = number == Layout.NO_NET ? null : window.local(number);
    if (net == null || board.looseParts(violation, number).isEmpty()) {
      return false;
    }
    int more = Math.min(MOST_PITCHES, (int) (GROWTH * cuts.addTo(number, 1)));
    int far = violation.other() == Layout.NO_NET ? farther : 0;
    long radius = (long) (RADIUS + far + random.nextInt(more + 1)) * window.chip.pitch;
    Shape box = violation.box().grown(radius, radius);
    int mark = window.mark();
    List<Part> cut =
        cutIn(
            board,
            net,
            box,
            () -> {
              List<Part> seeds = board.looseParts(violation, number);
              Collections.rotate(seeds, cuts.get(number));
              return seeds;
            });
    Terms terms = Terms.clear(GREED, MARGIN + far + more / 2).pushing(ENTRY, OVERLAP);
    terms = stubborn ? terms.curing(violation) : terms;
    Board.Move move = cut.isEmpty() ? null : board.rejoin(net, cut, terms, Float.POSITIVE_INFINITY);
    if (move != null && !window.setting.allows(number, net.whole())) {
      // The same place on a higher or a lower layer may do.
      NetMetal.Island island = window.setting.antennas().roughly(number, net.whole()).island();
      window.undo(mark + 1);
      move =
          island == null
              ? null
              : board.rejoin(
                  net, cut, terms.avoiding(Levels.layer(island.level())), Float.POSITIVE_INFINITY);
      move = move != null && window.setting.allows(number, net.whole()) ? move : null;
    }
    if (move == null) {
      window.undo(mark);
      return false;
    }
    knot.add(net);
    move.clashes().forEach(clash -> open.add(new Open(clash, number, 0)));
    return true;
  }

  /**
   * Splits a net's wires at the border of a box, and returns the branches through some of its parts
   * as far as they lie inside.
   */
  static List<Part> cutIn(Board board, LocalNet net, Shape box, Supplier<List<Part>> seeds) {
    List<Part> branches = Branches.through(net.graph(), seeds.get(), part -> true);
    List<Part> split =
        board
            .window
            .setting
            .lattice()
            .split(
                branches,
                (wire, cut) -> {
                  if (wire.line().meets(box)) {
                    cut.near(box.low(wire.axis()), true);
                    cut.near(box.high(wire.axis()), false);
                  }
                });
    board.window.set(net, Routes.plus(Routes.minus(net.parts(), branches), split));
    return Branches.through(net.graph(), seeds.get(), part -> box.contains(part.line()));
  }
}
