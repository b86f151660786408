package planish.wires.extract;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import planish.chip.Shape;
import planish.wires.metal.ShapeIndex;
import planish.wires.model.Part;
import planish.wires.model.RoutedChip;
import planish.wires.model.Wiring;

/**
 * The places where a wire runs beside some nets: up to the nearest neighbour on each side. While
 * the wires there stay, those nets keep their coupling.
 */
public final class Sight {
  /** A box on a layer, and the axis of the wires that count in it. */
  private record Place(Shape box, int axis) {}

  private static final int BIN_PITCHES = 24;

  private final ShapeIndex<Place> places;

  public Sight(Wiring wiring, Capacitances tables, BitSet nets) {
    RoutedChip chip = wiring.chip;

    places = new ShapeIndex<>(chip.layout.die, BIN_PITCHES * chip.pitch);
    nets.stream()
        .boxed()
        .flatMap(net -> wiring.parts(net).stream())
        .filter(Part::isWire)
        .forEach(wire -> addNeighbours(wiring, wire, tables.reach(wire.layer)));
  }

  public boolean sees(Part wire) {
    return places.near(wire.box, 0).stream()
        .anyMatch(place -> place.box.layer() == wire.layer && place.axis == wire.axis());
  }

  private void addNeighbours(Wiring wiring, Part wire, int reach) {
    int axis = wire.axis();
    for (int side : new int[] {-1, 1}) {
      int edge = side < 0 ? wire.box.low(1 - axis) : wire.box.high(1 - axis);
      Shape strip =
          Shape.along(
              wire.layer,
              axis,
              wire.box.low(axis),
              wire.box.high(axis),
              edge + side,
              edge + side * reach);
      List<Shape> beside = new ArrayList<>();
      wiring.partsIn(
          strip,
          (net, part) -> {
            if (part.isWire()
                && part.layer == wire.layer
                && part.axis() == axis
                && part.box.meets(strip)
                && wire.box.gap(part.box, 1 - axis) > 0) {
              beside.add(part.box);
            }
          });
      Facing.split(
          wire.box,
          axis,
          beside,
          box -> box,
          (from, to, other) -> {
            int far = other == null ? reach : wire.box.gap(other, 1 - axis);
            add(Shape.along(wire.layer, axis, from, to, edge + side, edge + side * far), axis);
          });
    }
  }

  private void add(Shape box, int axis) {
    places.add(box, new Place(box, axis));
  }
}
