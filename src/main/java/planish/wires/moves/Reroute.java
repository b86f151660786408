package planish.wires.moves;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import planish.wires.model.NetGraph;
import planish.wires.model.Part;
import planish.wires.model.Wiring;
import planish.wires.search.Board;
import planish.wires.search.PinSpots;
import planish.wires.search.Terms;
import planish.wires.search.Tune;
import planish.wires.work.LocalNet;
import planish.wires.work.Setting;
import planish.wires.work.Stage;
import planish.wires.work.Window;
import planish.wires.work.Windows;

/**
 * Cuts each branch of each net, and joins the pieces again where that costs less.
 *
 * <p>With a price for pushing, a new path may run through other nets' wires. Those then get new
 * paths of their own, and all of it is kept only if the cost falls in sum. So neighbours trade
 * tracks and layers.
 *
 * @param junctions whether the branches that meet at a junction are also cut together
 * @param push the price of running into another net, in pitches of wire; 0 for no pushing
 * @param movedOnly whether only the nets that earlier stages moved are taken
 */
public record Reroute(int passes, float greed, boolean junctions, float push, boolean movedOnly)
    implements Stage {
  /** How far a path may stray, in pitches. */
  private static final int MARGIN = (int) Tune.MARGIN;

  /** The price of each pitch of a wire that is pushed, in pitches. */
  private static final float OVERLAP = Tune.f("overlap", 0.6);

  /** A smaller gain, in pitches of wire, is not worth a change. */
  private static final float LEAST_GAIN = 0.1f;

  @Override
  public Wiring run(Wiring wiring, Setting setting, Windows windows, Consumer<String> progress) {
    PinSpots spots = new PinSpots(setting.lattice());
    Setting chosen =
        movedOnly ? setting.with(setting.scope().freezing(net -> !wiring.hasMoved(net))) : setting;
    Wiring now = wiring;
    for (int pass = 1; pass <= passes; pass++) {
      progress.accept("pass " + pass + " of " + passes);
      now =
          windows.run(
              chosen,
              now,
              windows.next(wiring.chip),
              box -> true,
              (window, seed) -> work(new Board(window, spots), seed));
    }
    return now;
  }

  private void work(Board board, long seed) {
    List<LocalNet> nets = new ArrayList<>(board.nets());
    Collections.shuffle(nets, new Random(seed));
    for (LocalNet net : nets) {
      tryAll(board, net, Branches::of, push > 0);
      if (junctions) {
        tryAll(board, net, Branches::stars, false);
      }
    }
    Tune.n("work", board.work());
  }

  private void tryAll(
      Board board, LocalNet net, Function<NetGraph, List<List<Part>>> cuts, boolean pushes) {
    LongOpenHashSet tried = new LongOpenHashSet();
    List<List<Part>> left = cuts.apply(net.graph());
    int most = left.size() + left.size() / 2;
    while (!left.isEmpty() && tried.size() < most) {
      List<Part> cut = left.remove(left.size() - 1);
      if (tried.add(Branches.key(cut)) && improve(board, net, cut, pushes)) {
        left = cuts.apply(net.graph());
      }
    }
  }

  private boolean improve(Board board, LocalNet net, List<Part> cut, boolean pushes) {
    Window window = board.window;
    Terms clear = Terms.clear(greed, MARGIN);
    float least = LEAST_GAIN * board.unit();
    Board.Move move = board.rejoin(net, cut, pushes ? clear.pushing(push, OVERLAP) : clear, -least);
    if (move == null) {
      return false;
    } else if (Pushing.makeWay(board, net, move.clashes(), clear, move.gain() - least)
        && window.keepsAntennas(0)) {
      Tune.n(move.clashes().isEmpty() ? "kept" : "kept push", 1);
      window.keep();
      return true;
    }
    window.undo(0);
    Tune.n(move.clashes().isEmpty() ? "antenna" : "lost push", 1);
    return !move.clashes().isEmpty() && improve(board, net, cut, false);
  }
}
