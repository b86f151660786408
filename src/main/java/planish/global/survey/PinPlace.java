package planish.global.survey;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import planish.chip.Layout;
import planish.chip.Shape;
import planish.global.model.Grid;
import planish.global.model.Sides;

/**
 * Where OpenROAD's global router puts a pin that has no access points yet. Its reader of segments
 * looks there, and nowhere else.
 *
 * <p>Each rectangle on the pin's top layer votes for the g-cell of its middle. A pin of the design,
 * a block or a pad faces the nearest side of its owner; it takes its top layer that runs that way,
 * and a long rectangle votes with its end on that side.
 */
record PinPlace(Layout layout, GCells cells, int topLayer) {
  /** A pin no wider than this many pitches follows its track, if it lies on only one. */
  private static final int NARROW = 3;

  /** The sides, in the order in which OpenROAD breaks ties. */
  private static final int[] SIDES = {
    Sides.forward(Grid.Y), Sides.backward(Grid.Y), Sides.forward(Grid.X), Sides.backward(Grid.X)
  };

  /** The node of a pin that has these placed shapes. */
  int node(Layout.Terminal terminal, List<Shape> shapes) {
    int side = terminal.isAtRim() ? side(outline(terminal.component()), shapes) : -1;
    int layer = layer(shapes, side);
    IntArrayList votes = new IntArrayList();
    Shape box = null;
    for (Shape shape : shapes) {
      if (shape.layer() == layer) {
        votes.add(cells.grid().node(vote(shape, side, Grid.X), vote(shape, side, Grid.Y), layer));
        box = box == null ? shape : box.around(shape);
      }
    }
    int elected = elect(votes);
    int across = 1 - layout.metal(layer).axis();
    int panel = panelOfOnlyTrack(Objects.requireNonNull(box), across);
    int last = votes.getInt(votes.size() - 1);
    return panel < 0 || panel == cells.grid().coordinate(elected, across)
        ? elected
        : last + (panel - cells.grid().coordinate(last, across)) * cells.grid().stride(across);
  }

  /** The side of its block that a pin faces. */
  static int side(Layout.Terminal terminal) {
    return side(
        terminal.component().outline(),
        terminal.pin().shapes().stream().map(terminal.component()::place).toList());
  }

  private Shape outline(Layout.Component owner) {
    return owner.isPort() ? layout.die : owner.outline();
  }

  private static int side(Shape outline, List<Shape> shapes) {
    int[] votes = new int[Sides.COUNT];
    for (Shape shape : shapes) {
      votes[best(side -> -distance(outline, shape, side))]++;
    }
    return best(side -> votes[side]);
  }

  private static int best(IntToLongFunction merit) {
    int best = SIDES[0];
    for (int side : SIDES) {
      best = merit.applyAsLong(side) > merit.applyAsLong(best) ? side : best;
    }
    return best;
  }

  private static long distance(Shape outline, Shape shape, int side) {
    int axis = Sides.axis(side);
    return Sides.isForward(side)
        ? (long) outline.high(axis) - shape.high(axis)
        : (long) shape.low(axis) - outline.low(axis);
  }

  /** The highest layer, of those in the range if any is, and of those that lead out if any does. */
  private int layer(List<Shape> shapes, int side) {
    int best = 0;
    int most = -1;
    for (Shape shape : shapes) {
      boolean leadsOut = side >= 0 && layout.metal(shape.layer()).axis() == Sides.axis(side);
      int merit =
          ((shape.layer() <= topLayer ? 2 : 0) + (leadsOut ? 1 : 0)) * layout.layers()
              + shape.layer();
      best = merit > most ? shape.layer() : best;
      most = Math.max(most, merit);
    }
    return best;
  }

  private int vote(Shape shape, int side, int axis) {
    GCells.Division along = cells.along(axis);
    boolean isLong = Math.max(shape.size(Grid.X), shape.size(Grid.Y)) >= along.step();
    if (side >= 0 && isLong && Sides.axis(side) == axis) {
      return along.index(Sides.isForward(side) ? shape.high(axis) : shape.low(axis));
    }
    return along.index(shape.middle(axis));
  }

  /** The first of the nodes with the most votes. */
  private static int elect(IntArrayList votes) {
    Int2IntOpenHashMap counts = new Int2IntOpenHashMap(votes.size());
    votes.forEach(node -> counts.addTo(node, 1));
    int elected = votes.getInt(0);
    for (int i = 1; i < votes.size(); i++) {
      elected = counts.get(votes.getInt(i)) > counts.get(elected) ? votes.getInt(i) : elected;
    }
    return elected;
  }

  private int panelOfOnlyTrack(Shape box, int across) {
    if (cells.first(box, across) == cells.last(box, across)
        || box.size(across) > NARROW * layout.pitch(box.layer())) {
      return -1;
    }
    IntArrayList tracks = layout.tracks(box.layer(), 1 - across);
    int found = Arrays.binarySearch(tracks.elements(), 0, tracks.size(), box.low(across));
    int first = found >= 0 ? found : -found - 1;
    boolean inside = found < 0 && first < tracks.size() && tracks.getInt(first) < box.high(across);
    boolean alone = first + 1 >= tracks.size() || tracks.getInt(first + 1) > box.high(across);
    return inside && alone ? cells.along(across).index(tracks.getInt(first)) : -1;
  }
}
