package planish.wires.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import planish.chip.CutRules;
import planish.format.Shown;
import planish.wires.model.Levels;
import planish.wires.model.RoutedChip;
import planish.wires.model.Wiring;
import planish.wires.work.Scope;

/** What the user should know of a run, as sentences. */
public final class Notes {
  private static final int NAMED = 5;

  private Notes() {}

  static List<String> of(Design design, Scope scope, Assessment after, List<Polished.Log> stages) {
    RoutedChip chip = design.chip();
    Wiring wiring = after.wiring();
    List<String> notes = new ArrayList<>(design.notes());
    if (design.layers().isEmpty()) {
      notes.add(
          "Without --layers, wires go on the layers that the input uses: "
              + chip.metal(scope.lowest).name()
              + "-"
              + chip.metal(scope.highest).name()
              + ".");
    }
    add(
        notes,
        "All layers are left alone, since the LEF has rules that planish does not check",
        chip.layout.library.uncheckedRules);
    for (int level = Math.max(0, Levels.metal(scope.lowest - 1));
        level <= Levels.metal(scope.highest);
        level++) {
      add(
          notes,
          chip.levelName(level) + " is left alone, since it has rules that planish does not check",
          scope.unchecked(level));
    }
    add(
        notes,
        "Left alone for want of TRACKS in the DEF",
        IntStream.rangeClosed(scope.lowest, scope.highest)
            .filter(layer -> chip.tracks(layer).length == 0)
            .mapToObj(layer -> chip.metal(layer).name())
            .toList());
    BiConsumer<String, IntPredicate> nets =
        (what, test) -> {
          List<String> names =
              IntStream.range(0, chip.nets())
                  .filter(test)
                  .mapToObj(net -> chip.net(net).name())
                  .toList();
          if (!names.isEmpty()) {
            notes.add(what + ": " + names.size() + " (" + Shown.some(names, NAMED) + ").");
          }
        };
    IntPredicate spared =
        net -> scope.hold(net) == Scope.Hold.CLOCK || scope.hold(net) == Scope.Hold.RULE;
    nets.accept(
        "Nets that have pins to join and no wires pass through",
        net -> scope.hold(net) == Scope.Hold.UNROUTED && chip.pins(net).size() > 1);
    nets.accept(
        "Clock nets and nets with a non-default rule stay, unless --nets sets frozen to no",
        net -> spared.test(net) && !wiring.hasMoved(net));
    nets.accept(
        "Such nets that had to move, to mend a fault",
        net -> spared.test(net) && wiring.hasMoved(net));
    nets.accept("Nets with FIXED or COVER wires stay", net -> scope.hold(net) == Scope.Hold.FIXED);
    nets.accept(
        "Nets that stay since planish is unsure how their wiring joins up",
        net -> scope.hold(net) == Scope.Hold.ODD);
    nets.accept("Nets that are still open", after.findings()::isOpen);
    nets.accept(
        stages.stream().anyMatch(stage -> stage.kind().equals("jumpers"))
            ? "Nets over their antenna ratio, which still need a diode"
            : "Nets over their antenna ratio, for which the recipe antennas has jumpers",
        net -> after.findings().antennas()[net] > 1);
    stages.stream()
        .filter(stage -> !stage.why().isEmpty())
        .forEach(
            stage -> notes.add("The stage " + stage.kind() + " was dropped: " + stage.why() + "."));
    return notes;
  }

  private static void add(List<String> notes, String what, List<String> names) {
    if (!names.isEmpty()) {
      notes.add(what + ": " + String.join(", ", names.stream().distinct().toList()) + ".");
    }
  }

  /** The rules of the LEF that the count of violations leaves out. */
  public static List<String> unchecked(RoutedChip chip) {
    List<String> rules = new ArrayList<>(chip.layout.library.uncheckedRules);
    for (int layer = 0; layer < chip.layers(); layer++) {
      String metal = chip.metal(layer).name();
      CutRules cuts = chip.cutRules(layer);
      chip.rules(layer).unchecked().forEach(rule -> rules.add(rule + " on " + metal));
      cuts.unchecked().forEach(rule -> rules.add(rule + " on " + cuts.name()));
    }
    List<String> notes = new ArrayList<>();
    add(notes, "Rules that planish does not check", rules);
    return notes;
  }
}
