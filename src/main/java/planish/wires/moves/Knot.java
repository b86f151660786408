package planish.wires.moves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import planish.wires.check.Violation;
import planish.wires.model.Item;
import planish.wires.model.Part;
import planish.wires.model.Scene;
import planish.wires.work.Clash;
import planish.wires.work.LocalNet;
import planish.wires.work.Window;

/**
 * Nets that kept trading places in a {@link Negotiation}, with the routes that each has had.
 *
 * <p>A chain moves one net at a time, and can pass by a set of routes that fit together. So where
 * it fails, an exact search looks for one among all of them. Plain spacing says which routes clash.
 * The checker judges the answer, and what it finds is excluded from the next.
 */
final class Knot {
  private record Option(LocalNet net, List<Part> parts) {}

  private static final int MOST_NETS = 60;
  private static final int MOST_ROUTES = 64;
  private static final int BRANCHES = 20_000;

  /** How many answers the checker may refuse. */
  private static final int ANSWERS = 20;

  private final Window window;
  private final Map<LocalNet, List<List<Part>>> routes = new LinkedHashMap<>();

  Knot(Window window) {
    this.window = window;
  }

  /** Notes the route that a net has now. It must clash with loose wiring alone. */
  void add(LocalNet net) {
    if (routes.size() < MOST_NETS || routes.containsKey(net)) {
      List<List<Part>> own = routes.computeIfAbsent(net, key -> new ArrayList<>());
      if (own.size() < MOST_ROUTES) {
        own.add(net.parts());
      }
    }
  }

  /**
   * Clears some violations, in a window where the chain has been undone. If it cannot, it changes
   * nothing.
   */
  boolean untie(List<Violation> violations) {
    if (routes.values().stream().noneMatch(own -> own.size() > 1)) {
      return false;
    }
    OneOfEach choice = new OneOfEach();
    List<Option> options = new ArrayList<>();
    routes.forEach(
        (net, own) -> {
          choice.addGroup(1 + own.size());
          options.add(new Option(net, net.parts()));
          own.forEach(parts -> options.add(new Option(net, parts)));
        });
    excludeClashes(options, violations, choice);
    int mark = window.mark();
    for (int answer = 0; answer < ANSWERS; answer++) {
      int[] taken = choice.solve(BRANCHES);
      if (taken == null) {
        break;
      }
      List<Violation> faults =
          lay(Arrays.stream(taken).mapToObj(options::get).toList(), violations);
      if (faults.isEmpty()) {
        return true;
      }
      window.undo(mark);
      for (Violation fault : faults) {
        List<BitSet> sides =
            Arrays.stream(taken)
                .filter(option -> fault.involves(options.get(option).net.net))
                .mapToObj(option -> alikeAt(fault, options, options.get(option)))
                .toList();
        switch (sides.size()) {
          case 0 -> {
            return false;
          }
          case 1 -> choice.ban(sides.get(0));
          default -> choice.exclude(sides.get(0), sides.get(1));
        }
      }
    }
    return false;
  }

  private void excludeClashes(List<Option> options, List<Violation> violations, OneOfEach choice) {
    Map<Part, BitSet> users = new LinkedHashMap<>();
    for (int i = 0; i < options.size(); i++) {
      for (Part part : options.get(i).parts) {
        users.computeIfAbsent(part, key -> new BitSet()).set(i);
      }
    }
    Set<Part> laid = new HashSet<>();
    routes.keySet().forEach(net -> laid.addAll(net.parts()));
    Scene all = new Scene(window.chip, window.scene.box);
    users.forEach((part, own) -> all.add(options.get(own.nextSetBit(0)).net.net, part));
    users.forEach(
        (part, own) -> {
          int net = options.get(own.nextSetBit(0)).net.net;
          // Other violations of the input may stay.
          if (laid.contains(part)
              && violations.stream().noneMatch(one -> one.involves(net) && isAt(one, part))) {
            return;
          }
          BitSet rivals = new BitSet();
          for (Item item : clashes(all, net, part)) {
            rivals.or(users.getOrDefault(item.part, new BitSet()));
          }
          choice.exclude(own, rivals);
          if (clashes(window.scene, net, part).stream()
              .anyMatch(item -> window.isLoose(item) && !laid.contains(item.part))) {
            choice.ban(own);
          }
        });
  }

  /** The wiring of other nets that is too near to a part. */
  private List<Item> clashes(Scene scene, int net, Part part) {
    List<Item> found = new ArrayList<>();
    part.draw(
        (level, shape) ->
            Clash.near(scene, level, shape).stream()
                .filter(
                    item ->
                        !item.isFixed()
                            && item.net != net
                            && Clash.isTooNear(window.chip, shape, item))
                .forEach(found::add));
    return found;
  }

  /**
   * Gives the nets their routes, and returns the new violations, and those of the old that stand.
   */
  private List<Violation> lay(List<Option> taken, List<Violation> old) {
    List<Violation> seen = new ArrayList<>(old);
    taken.forEach(option -> seen.addAll(window.change(option.net, option.parts)));
    return seen.stream()
        .flatMap(one -> window.recheck(one).stream())
        .filter(window::isNew)
        .distinct()
        .toList();
  }

  /** The options of a net that have all the parts that one of them has at a violation. */
  private BitSet alikeAt(Violation violation, List<Option> options, Option taken) {
    List<Part> there = taken.parts.stream().filter(part -> isAt(violation, part)).toList();
    BitSet alike = new BitSet();
    for (int i = 0; i < options.size(); i++) {
      Option other = options.get(i);
      alike.set(i, other.net == taken.net && other.parts.containsAll(there));
    }
    return alike;
  }

  private boolean isAt(Violation violation, Part part) {
    return part.box.meets(violation.box().grown(window.chip.pitch, window.chip.pitch));
  }
}
