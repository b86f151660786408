package planish.wires.check;

import java.util.function.Consumer;
import planish.chip.Shape;
import planish.wires.model.Item;
import planish.wires.model.Piece;

/**
 * Cautions against false markers. OpenROAD's {@code check_drc} works tile by tile, and takes in a
 * whole via where any of its pads reaches a tile. It then reports the gap between that via and
 * other metal of its net, if what fills the gap lies outside. The metal is sound, but nobody should
 * have to explain such a marker.
 */
final class Bridges {
  private Bridges() {}

  static void check(Piece piece, int spacing, Consumer<Violation> sink) {
    for (int i = 0; i < piece.items.size() && piece.items.size() > 2; i++) {
      Item pad = piece.items.get(i);
      for (int j = 0; j < piece.items.size() && pad.part != null && pad.part.isVia(); j++) {
        Item other = piece.items.get(j);
        long square = Spacing.squareBetween(pad.shape, other.shape);
        if (square > 0 && square < Spacing.square(spacing) && !isBridged(piece, pad, other)) {
          sink.accept(
              Violation.between(
                  Violation.Kind.SPACING, piece, piece, pad.shape.toward(other.shape), true));
        }
      }
    }
  }

  /**
   * Whether each half of the plane that takes in two items also takes in a third that touches both.
   */
  private static boolean isBridged(Piece piece, Item a, Item b) {
    Shape bridges = null;
    for (Item item : piece.items) {
      if (item.shape.meets(a.shape) && item.shape.meets(b.shape)) {
        bridges = bridges == null ? extent(item) : bridges.around(extent(item));
      }
    }
    return bridges != null && bridges.contains(extent(a).toward(extent(b)));
  }

  private static Shape extent(Item item) {
    return item.part == null ? item.shape : item.part.box;
  }
}
