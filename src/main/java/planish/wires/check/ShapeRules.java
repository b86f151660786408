package planish.wires.check;

import planish.wires.model.Item;
import java.util.List;
import java.util.function.Consumer;
import planish.chip.Axis;
import planish.chip.Metal;
import planish.chip.MetalRules;
import planish.chip.Shape;
import planish.wires.check.Violation.Kind;
import planish.wires.metal.Region;
import planish.wires.model.Levels;
import planish.wires.model.Piece;
import planish.wires.model.RoutedChip;

/** Checks one piece of metal by itself: its area, holes, widths, necks and notches. */
public final class ShapeRules {
  private ShapeRules() {}

  public static void check(RoutedChip chip, Piece piece, Consumer<Violation> sink) {
    if (!piece.routed) {
      return;
    }
    MetalRules rules = chip.rules(Levels.layer(piece.level));
    if (piece.fixed.isEmpty()
        && rules.area() > 0
        && piece.rects.get(0).area() < rules.area()
        && piece.region().area() < rules.area()) {
      sink.accept(Violation.of(Kind.AREA, piece, piece.box));
    }
    boolean narrow = false;
    for (int i = 0; i < piece.rects.size(); i++) {
      Shape rect = piece.rects.get(i);
      narrow |= rect.width() < rules.minWidth();
      checkRect(chip, piece, rect, sink);
      for (int j = 0; j < i; j++) {
        Shape other = piece.rects.get(j);
        if (!rect.meets(other)) {
          Spacing.check(rules, piece, rect, piece, other, piece.rects, sink);
        } else if (isNeck(piece, rect, other, rules.minWidth())) {
          sink.accept(Violation.of(Kind.NECK, piece, rect.toward(other)));
        }
      }
    }
    for (Shape place : narrow ? piece.region().narrows(rules.minWidth()) : List.<Shape>of()) {
      if (piece.isRoutedAt(place)) {
        sink.accept(Violation.of(Kind.WIDTH, piece, place));
      }
    }
    checkBridges(piece, chip.metal(Levels.layer(piece.level)).spacing(), sink);
 if (piece.rects.size() >= 4) {
      checkHoles(piece, rules, sink);
    }
    if (rules.rectOnly() && piece.rects.size() > 1) {
      checkInnerCorners(piece, rules.minWidth(), sink);
    }
  }

  private static void checkRect(
      RoutedChip chip, Piece piece, Shape rect, Consumer<Violation> sink) {
    Metal metal = chip.metal(rect.layer());
    MetalRules rules = metal.rules();
    int grid = chip.layout.library.manufacturingGrid;
    if ((rect.left() % grid | rect.bottom() % grid | rect.right() % grid | rect.top() % grid) != 0
        && piece.isRoutedAt(rect)) {
      sink.accept(Violation.of(Kind.OFF_GRID, piece, rect));
    }
    List<Integer> widths = rules.widths();
    int across = (int) rect.size(1 - metal.axis());
    boolean odd =
        piece.rects.size() == 1
            && !widths.isEmpty()
            && across < widths.get(widths.size() - 1)
            && !widths.contains(across);
    if ((odd || (rules.maxWidth() > 0 && rect.width() > rules.maxWidth()))
        && piece.isRoutedAt(rect)) {
      sink.accept(Violation.between(Kind.WIDTH_TABLE, piece, piece, rect, true));
    }
    if (!chip.layout.die.contains(rect) && piece.isRoutedAt(rect)) {
      sink.accept(Violation.between(Kind.OUTSIDE, piece, piece, rect, true));
    }
  }

  /** Whether two rectangles share less than the least width, with no third to bridge the place. */
  private static boolean isNeck(Piece piece, Shape a, Shape b, int least) {
    Shape shared = a.toward(b);
    if (isWide(shared, least) || a.width() < least || b.width() < least) {
      return false;
    }
    for (Shape bridge : piece.rects) {
      if (!bridge.equals(a)
          && !bridge.equals(b)
          && bridge.contains(shared)
          && bridge.width() >= least
          && isWide(bridge.toward(a), least)
          && isWide(bridge.toward(b), least)) {
        return false;
      }
    }
    Shape around = shared.grown(1, 1);
    return piece.items.stream().anyMatch(item -> !item.isFixed() && item.shape.overlaps(around));
  }

  private static boolean isWide(Shape shared, long least) {
    return shared.size(Axis.X) * shared.size(Axis.X) + shared.size(Axis.Y) * shared.size(Axis.Y)
        >= least * least;
  }

  /**
   * OpenROAD's {@code check_drc} works tile by tile, and takes in a whole via where any of its pads
   * reaches a tile. It then reports the gap between that via and other metal of its net, if what
   * fills the gap lies outside. The metal is sound, but nobody should have to explain such a marker.
   */
  private static void checkBridges(Piece piece, int spacing, Consumer<Violation> sink) {
    for (int i = 0; i < piece.items.size() && piece.items.size() > 2; i++) {
      Item pad = piece.items.get(i);
      for (int j = 0; j < piece.items.size() && pad.part != null && pad.part.isVia(); j++) {
        Item other = piece.items.get(j);
        long square = Spacing.squareBetween(pad.shape, other.shape);
        if (square > 0 && square < Spacing.square(spacing) && !isBridged(piece, pad, other)) {
          sink.accept(Violation.between(Kind.SPACING, piece, piece, pad.shape.toward(other.shape), true));
        }
      }
    }
  }

  /** Whether each half of the plane that takes in two items also takes in a third that touches both. */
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

  /** Sign-off forbids small holes where a LEF is silent, so each hole is at least a caution. */
  private static void checkHoles(Piece piece, MetalRules rules, Consumer<Violation> sink) {
    for (List<Shape> hole : piece.region().holes()) {
      long area = hole.stream().mapToLong(Shape::area).sum();
      sink.accept(
          Violation.between(
              Kind.HOLE,
              piece,
              piece,
              hole.stream().reduce(Shape::around).orElseThrow(),
              area >= rules.hole()));
    }
  }

  private static void checkInnerCorners(Piece piece, int width, Consumer<Violation> sink) {
    for (Region.Edge edge : piece.edges()) {
      for (int end = 0; end < 2 && edge.axis() == Axis.X; end++) {
        int y = end == 0 ? edge.from() : edge.to();
        Shape around = new Shape(piece.box.layer(), edge.at(), y, edge.at(), y).grown(width, width);
        if (!(end == 0 ? edge.convexFrom() : edge.convexTo())
            && piece.rects.stream()
                .anyMatch(rect -> rect.overlaps(around) && piece.isRoutedAt(rect.toward(around)))) {
          sink.accept(Violation.of(Kind.RECT_ONLY, piece, around));
        }
      }
    }
  }
}
