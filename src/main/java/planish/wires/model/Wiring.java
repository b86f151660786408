package planish.wires.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import planish.chip.NetWires;
import planish.chip.Shape;
import planish.parallel.Workers;
import planish.wires.metal.ShapeIndex;

/** The wiring of all nets at one moment. It never changes. */
public final class Wiring {
  /** Takes a part, and its net. */
  public interface Parts {
    void add(int net, Part part);
  }

  /** The side of a bin of nets, in pitches. */
  private static final int BIN_PITCHES = 128;

  public final RoutedChip chip;
  private final List<List<Part>> parts;

  /** By net, its wiring as the DEF drew it; null once it has moved. */
  private final @Nullable NetWires[] drawn;

  /** The nets by the boxes of their parts, each once for a run of parts. */
  private final ShapeIndex<int[]> runs;

  private Wiring(RoutedChip chip, List<List<Part>> parts, @Nullable NetWires[] drawn) {
    this.chip = chip;
    this.parts = parts;
    this.drawn = drawn;
    int side = BIN_PITCHES * chip.pitch;
    runs = new ShapeIndex<>(chip.layout.die, side);
    for (int net = 0; net < parts.size(); net++) {
      List<Part> own = parts.get(net);
      for (int from = 0, to = 1; from < own.size(); from = to++) {
        Shape box = own.get(from).box;
        for (; to < own.size() && box.around(own.get(to).box).width() <= side; to++) {
          box = box.around(own.get(to).box);
        }
        runs.add(box, new int[] {net, from, to});
      }
    }
  }

  /** Takes each net's wiring as a DEF draws it. */
  public static Wiring of(RoutedChip chip, List<NetWires> wires, Workers workers) {
    List<List<Part>> parts = new ArrayList<>(Collections.nCopies(wires.size(), List.of()));
    workers.forEach(
        wires.size(),
        16,
        (worker, net) -> {
          if (!wires.get(net).isEmpty()) {
            parts.set(net, Routes.partsOf(wires.get(net), chip.pins(net)));
          }
        });
    return new Wiring(chip, parts, wires.toArray(NetWires[]::new));
  }

  /** This wiring with other parts for some nets. */
  public Wiring with(Map<Integer, List<Part>> changed) {
    if (changed.isEmpty()) {
      return this;
    }
    List<List<Part>> all = new ArrayList<>(parts);
    @Nullable NetWires[] still = drawn.clone();
    changed.forEach(
        (net, own) -> {
          all.set(net, own);
          still[net] = null;
        });
    return new Wiring(chip, all, still);
  }

  /**
   * This wiring, in which each net that has come back to where it was in another counts as unmoved.
   */
  public Wiring settled(Wiring input) {
    List<List<Part>> all = new ArrayList<>(parts);
    @Nullable NetWires[] still = drawn.clone();
    for (int net = 0; net < all.size(); net++) {
      if (hasMoved(net) && looksAlike(parts(net), Routes.merged(input.parts(net)))) {
        all.set(net, input.parts(net));
        still[net] = input.drawn[net];
      }
    }
    return new Wiring(chip, all, still);
  }

  private static boolean looksAlike(List<Part> some, List<Part> others) {
    return some.size() == others.size()
        && some.stream().allMatch(part -> others.stream().anyMatch(part::looksLike));
  }

  /** The caller must not change the list. */
  public List<Part> parts(int net) {
    return parts.get(net);
  }

  public boolean hasMoved(int net) {
    return drawn[net] == null;
  }

  /** A net's wiring as a DEF draws it. */
  public NetWires wires(int net) {
    NetWires wires = drawn[net];
    return wires != null ? wires : Routes.wiresOf(parts(net));
  }

  /** False if no part touches a box; true if one may. */
  public boolean hasPartsIn(Shape box) {
    return !runs.near(box, 0).isEmpty();
  }

  /** Lists the parts that touch a box, net by net. */
  public void partsIn(Shape box, Parts sink) {
    List<int[]> found = runs.near(box, 0);
    found.sort(Arrays::compare);
    for (int[] run : found) {
      for (Part part : parts.get(run[0]).subList(run[1], run[2])) {
        if (part.box.meets(box)) {
          sink.add(run[0], part);
        }
      }
    }
  }
}
