package planish.wires.moves;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import planish.chip.Axis;
import planish.chip.DisjointSets;
import planish.chip.Shape;
import planish.wires.model.NetGraph;
import planish.wires.model.Part;
import planish.wires.model.Pin;
import planish.wires.model.Routes;
import planish.wires.model.Wiring;
import planish.wires.search.Board;
import planish.wires.search.PinSpots;
import planish.wires.work.LocalNet;
import planish.wires.work.Setting;
import planish.wires.work.Window;
import planish.wires.work.Windows;

/** Joins the nets whose wires and pins lie in pieces, the two nearest pieces first. */
final class Opens {
  /** A point of a piece: a vertex, or a pin that no wire reaches. */
  private record End(int piece, Shape at, int pin) {}

  /** The room around a gap that its window gets, in pitches. */
  private static final int ROOM = 40;

  /** The widest gap that is closed, in pitches. More than that is a job for a router. */
  private static final int WIDEST = 1000;

  private static final int STEPS = 500;

  private Opens() {}

  static Wiring join(Wiring wiring, Setting setting, Windows windows, PinSpots spots) {
    Wiring now = wiring;
    for (int net = 0; net < wiring.chip.nets(); net++) {
      int open = net;
      Setting free =
          setting.findings().isOpen(net)
              ? setting.with(setting.scope().freeing(other -> other == open))
              : null;
      for (int gaps = setting.findings().pieces()[net] - 1;
          free != null
              && gaps > 0
              && free.scope().mayMove(net)
              && wiring.chip.net(net).rule().isEmpty();
          gaps--) {
        List<End> gap = narrowestGap(now, net);
        Shape box = gap.isEmpty() ? null : gap.get(0).at.around(gap.get(1).at);
        if (box == null || box.size(Axis.X) + box.size(Axis.Y) > (long) WIDEST * now.chip.pitch) {
          break;
        }
        long room = (long) ROOM * now.chip.pitch;
        Wiring before = now;
        now =
            windows.runAround(
                free,
                now,
                box.grown(room, room),
                (window, seed) -> close(new Board(window, spots), open, gap, box, seed));
        gaps = now == before ? 0 : gaps;
      }
    }
    return now;
  }

  private static List<End> narrowestGap(Wiring wiring, int net) {
    NetGraph graph = new NetGraph(wiring.parts(net));
    DisjointSets sets = graph.components();
    List<End> ends = new ArrayList<>();
    for (int v = 0; v < graph.vertices(); v++) {
      if (!graph.isPin(v)) {
        ends.add(new End(sets.root(v), graph.point(v), -1));
      }
    }
    List<Pin> pins = wiring.chip.pins(net);
    for (int pin = 0; pin < pins.size(); pin++) {
      if (graph.findPin(pin) == NetGraph.NONE && !pins.get(pin).shapes().isEmpty()) {
        ends.add(new End(-1 - pin, pins.get(pin).box(), pin));
      }
    }
    List<End> gap = List.of();
    long least = Long.MAX_VALUE;
    for (End a : ends) {
      for (End b : ends) {
        long distance =
            (long) Math.max(0, a.at.gap(b.at, Axis.X)) + Math.max(0, a.at.gap(b.at, Axis.Y));
        if (a.piece < b.piece && distance < least) {
          least = distance;
          gap = List.of(a, b);
        }
      }
    }
    return gap;
  }

  private static void close(Board board, int number, List<End> gap, Shape box, long seed) {
    Window window = board.window;
    LocalNet net = window.enter(number);
    IntList pins = new IntArrayList();
    List<Part> anchors = new ArrayList<>();
    for (End end : gap) {
      pins.add(end.pin >= 0 ? end.pin : Integer.MAX_VALUE - 1 - pins.size());
      if (end.pin < 0) {
        anchors.add(
            Part.tap(end.at.layer(), end.at.left(), end.at.bottom(), pins.getInt(pins.size() - 1))
                .madeFirm());
      }
    }
    window.set(net, Routes.plus(net.parts(), anchors));
    Board.Move move =
        board.join(net, List.of(), pins, box, Negotiation.terms(), Float.POSITIVE_INFINITY);
    if (move == null
        || !new Negotiation(board, seed).settle(move.clashes(), number, STEPS)
        || !window.keepsAntennas(0)) {
      window.undo(0);
    }
  }
}
