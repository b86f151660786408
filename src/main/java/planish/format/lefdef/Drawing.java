package planish.format.lefdef;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import planish.chip.Library;
import planish.chip.Shape;
import planish.chip.Via;

/** Rectangles of metal, and cuts. */
record Drawing(List<Shape> metal, List<Shape> cuts) {
  Drawing() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  /**
   * Adds shapes to the metal or the cuts, as their layer's name says; those of other layers are
   * dropped.
   */
  void add(Library library, String layer, List<Shape> shapes) {
    int below = library.belowCuts(layer);
    if (library.layer(layer) >= 0) {
      shapes.forEach(shape -> metal.add(shape.on(library.layer(layer))));
    } else if (below >= 0) {
      shapes.forEach(shape -> cuts.add(shape.on(below)));
    }
  }

  void add(Via via, Repeat copies, int x, int y) {
    copies.place(via.shapes(), x, y, metal::add);
    copies.place(via.cuts(), x, y, cuts::add);
  }

  void add(Drawing other) {
    metal.addAll(other.metal);
    cuts.addAll(other.cuts);
  }

  void replaceAll(UnaryOperator<Shape> change) {
    metal.replaceAll(change);
    cuts.replaceAll(change);
  }
}
