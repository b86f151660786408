package planish.wires.moves;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import planish.wires.check.Violation;
import planish.wires.model.Part;
import planish.wires.search.Board;
import planish.wires.search.Terms;
import planish.wires.work.LocalNet;

/** Finds new paths for the wires that a change ran into. */
final class Pushing {
  /** The most wires that a change is usually worth pushing. */
  static final int USUAL = 6;

  private Pushing() {}

  /**
   * Whether all of them found room, for less than a credit in sum. If not, the caller must undo.
   * Vias of several cuts stay.
   */
  static boolean makeWay(
      Board board, LocalNet mover, List<Violation> caused, Terms terms, float credit, int most) {
    float left = credit;
    int pushed = 0;
    Deque<Violation> clashes = new ArrayDeque<>(caused);
    while (!clashes.isEmpty()) {
      Violation clash =
          board.window.recheck(clashes.peek()).stream()
              .filter(board.window::isNew)
              .findFirst()
              .orElse(null);
      if (clash == null) {
        clashes.pop();
        continue;
      }
      int number = clash.net() + clash.other() - mover.net;
      LocalNet other =
          number == mover.net || !clash.involves(mover.net) ? null : board.window.local(number);
      if (other == null || ++pushed > most) {
        return false;
      }
      List<Part> cut =
          Branches.through(
              other.graph(), board.looseParts(clash, number), part -> part.via.cuts().size() <= 1);
      Board.Move aside =
          cut.isEmpty() || cut.stream().anyMatch(part -> part.via.cuts().size() > 1)
              ? null
              : board.rejoin(other, cut, terms, left);
      if (aside == null) {
        return false;
      }
      left += aside.gain();
    }
    return true;
  }
}
