package planish.wires.moves;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import planish.chip.Library;
import planish.wires.check.Violation;
import planish.wires.metal.ShapeIndex;
import planish.wires.model.Item;
import planish.wires.model.Levels;
import planish.wires.model.Part;
import planish.wires.model.Pin;
import planish.wires.model.RoutedChip;
import planish.wires.model.Routes;
import planish.wires.model.Wiring;
import planish.wires.search.Board;
import planish.wires.search.PinSpots;
import planish.wires.search.Terms;
import planish.wires.work.Clash;
import planish.wires.work.LocalNet;
import planish.wires.work.Setting;
import planish.wires.work.Stage;
import planish.wires.work.Window;
import planish.wires.work.Windows;

/**
 * Gives a second cut to each via that has room. Where neighbours want the same room, {@link
 * Choices} decides. Then wires are pushed aside for those that are left.
 *
 * @param push how much it may cost to make room for one, in pitches of wire
 */
public record DoubleVias(int passes, float push) implements Stage {
  private record Option(LocalNet net, Part single, Part twin) {}

  /** The branches that one tangle of vias may take. */
  private static final int BRANCHES = 500;

  /** For how many of a via's options wires are pushed. */
  private static final int PUSHES = 3;

  private static final Terms TERMS = Terms.clear(1.3f, 8);

  @Override
  public Wiring run(Wiring wiring, Setting setting, Windows windows, Consumer<String> progress) {
    TwinVias twins = new TwinVias(setting.lattice());
    PinSpots spots = new PinSpots(setting.lattice());
    Wiring now = wiring;
    for (int pass = 1; pass <= passes; pass++) {
      progress.accept("pass " + pass + " of " + passes);
      // A doubled via holds its wires in later passes, so each window pushes before it ends.
      now =
          windows.run(
              setting,
              now,
              windows.next(wiring.chip),
              box -> true,
              (window, seed) -> {
                choose(window, twins);
                if (push > 0) {
                  makeRoom(new Board(window, spots), twins);
                  choose(window, twins);
                }
              });
    }
    return now;
  }

  private static List<Part> singles(LocalNet net) {
    return net.parts().stream()
        .filter(part -> part.isVia() && part.via.cuts().size() == 1)
        .toList();
  }

  /** A via's twins that nothing worse than some clash is in the way of. */
  private static Stream<Option> options(
      Window window, TwinVias twins, LocalNet net, Part single, Clash clash) {
    List<Pin> under =
        window.setting.scope().takesWires(single.layer)
                || window.setting.lattice().allowsOverhang(single.layer)
            ? List.of()
            : window.chip.pins(net.net).stream()
                .filter(pin -> pin.holds(single.layer, single.x1, single.y1))
                .toList();
    return twins.of(single.via).stream()
        .map(via -> new Option(net, single, Part.via(via, single.x1, single.y1)))
        .filter(
            option ->
                under.stream()
                    .allMatch(
                        pin ->
                            pin.covers(
                                option.twin.via.pad(single.layer).moved(single.x1, single.y1))))
        .filter(option -> Clash.of(window, net.net, option.twin) == clash);
  }

  private static List<Violation> apply(Window window, Option option) {
    return window.change(
        option.net,
        Routes.plus(
            Routes.minus(option.net.parts(), List.of(option.single)), List.of(option.twin)));
  }

  /** Takes an option if it is clean, and else changes nothing. */
  private static boolean take(Window window, Option option) {
    boolean clean = apply(window, option).isEmpty() && window.keepsAntennas(0);
    if (clean) {
      window.keep();
    }
    window.undo(0);
    return clean;
  }

  private static void choose(Window window, TwinVias twins) {
    List<Option> all = new ArrayList<>();
    Choices choices = new Choices();
    for (LocalNet net : window.nets()) {
      for (Part single : singles(net)) {
        int before = all.size();
        options(window, twins, net, single, Clash.NONE).forEach(all::add);
        choices.addGroup(all.size() - before);
      }
    }
    ShapeIndex<Integer> index = new ShapeIndex<>(window.box, 4 * window.chip.pitch);
    for (int i = 0; i < all.size(); i++) {
      Option option = all.get(i);
      int layer = option.twin.layer;
      for (int other :
          index.near(
              option.twin.box, Math.max(window.chip.reach(layer), window.chip.reach(layer + 1)))) {
        if (all.get(other).single != option.single
            && areRivals(window.chip, option, all.get(other))) {
          choices.exclude(i, other);
        }
      }
      index.add(option.twin.box, i);
    }
    choices.solve(BRANCHES).forEach((int option) -> take(window, all.get(option)));
    // The checker refuses some that plain spacing allows; their vias take what is left.
    for (Option option : all) {
      if (option.net.parts().contains(option.single)
          && Clash.of(window, option.net.net, option.twin) == Clash.NONE) {
        take(window, option);
      }
    }
  }

  private static boolean areRivals(RoutedChip chip, Option a, Option b) {
    boolean[] near = {false};
    if (Math.abs(a.twin.layer - b.twin.layer) <= 1) {
      a.twin.draw(
          (level, shape) ->
              b.twin.draw(
                  (otherLevel, other) ->
                      near[0] |=
                          level == otherLevel
                              && (a.net != b.net || Levels.isCut(level))
                              && Clash.isTooNear(
                                  chip,
                                  shape,
                                  new Item(
                                      level,
                                      other,
                                      Item.Source.WIRING,
                                      b.net.net,
                                      Library.WireRule.NONE,
                                      ""))));
    }
    return near[0];
  }

  private void makeRoom(Board board, TwinVias twins) {
    Window window = board.window;
    for (LocalNet net : board.nets()) {
      for (Part single : singles(net)) {
        for (Option option :
            options(window, twins, net, single, Clash.LOOSE)
                .sorted(Comparator.comparingLong(one -> one.twin.box.area()))
                .limit(PUSHES)
                .toList()) {
          if (Pushing.makeWay(
                  board, net, apply(window, option), TERMS, push * board.unit(), Pushing.USUAL)
              && window.keepsAntennas(0)) {
            window.keep();
            break;
          }
          window.undo(0);
        }
      }
    }
  }
}
