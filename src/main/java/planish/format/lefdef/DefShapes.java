package planish.format.lefdef;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import planish.chip.Layout;
import planish.chip.Library;
import planish.chip.Orientation;
import planish.chip.Shape;
import planish.chip.Via;

/** Reads the geometry of a DEF: points, rectangles, polygons, vias and wiring. */
final class DefShapes {
  /** Hears of the wiring of signal nets, as the file draws it. */
  interface Paths {
    Paths UNHEARD = new Paths() {};

    default void units(int perMicron) {}

    /** The design whose unit and floorplan stand in where the file gives none, if there is one. */
    default @Nullable Layout design() {
      return null;
    }

    /** The net whose wiring follows. */
    default void net(String name) {}

    /** A centre line. */
    default void wire(Shape line) {}

    default void via(int lower) {}
  }

  private final Words in;
  private final Paths paths;
  private final Library library;

  // The last point, which a '*' repeats.
  private int x;
  private int y;

  /** How far a wire goes past the last point, or −1 if that did not say. */
  private int extension;

  DefShapes(Words in, Library library, Paths paths) {
    this.paths = paths;
    this.in = in;
    this.library = library;
  }

  int x() {
    return x;
  }

  int y() {
    return y;
  }

  void point() {
    in.require("(");
    x = in.skip("*") ? x : in.coordinate();
    y = in.skip("*") ? y : in.coordinate();
    extension = in.at(")") ? -1 : in.length("a wire's extension");
    in.require(")");
  }

  /** Two points or more, as x and y in turn. */
  IntArrayList points() {
    IntArrayList points = new IntArrayList();
    while (points.size() < 4 || in.at("(")) {
      in.requireCorner(points);
      point();
      points.add(x);
      points.add(y);
    }
    return points;
  }

  /** A rectangle's two corners, or a polygon's. */
  List<Shape> outline(int layer) {
    IntArrayList p = points();
    if (layer < 0) {
      return List.of();
    }
    return p.size() > 4
        ? Shape.polygon(layer, p)
        : List.of(Shape.between(layer, p.getInt(0), p.getInt(1), p.getInt(2), p.getInt(3)));
  }

  /** A layer's name, any options, and an outline. */
  List<Shape> layerAndOutline() {
    int layer = Lookup.readLayer(library, in);
    skipToPoint();
    return outline(layer);
  }

  /** A via's name, any options, and the points where it stands. */
  void vias(Consumer<Shape> sink) {
    Via via = Lookup.readVia(library, in);
    skipMask();
    List<Shape> shapes = turned(via);
    skipToPoint();
    do {
      point();
      shapes.forEach(shape -> sink.accept(shape.moved(x, y)));
    } while (in.at("("));
  }

  /** The wiring of a signal net, after ROUTED or FIXED. */
  void wiring(String net, Map<Integer, Library.WireRule> rule, Consumer<Shape> sink) {
    paths.net(net);
    do {
      int layer = routingLayer();
      Map<Integer, Library.WireRule> widths = in.skip("TAPER") ? Map.of() : rule;
      if (in.skip("TAPERRULE")) {
        widths = library.rules.getOrDefault(in.next(), rule);
      }
      skipToPoint();
      path(layer, -1, widths, sink);
    } while (in.skip("NEW"));
  }

  /** The wiring of a special net, from its first layer on. */
  void specialWiring(Consumer<Shape> sink) {
    do {
      // Power may be drawn on any layer; what lies on none of ours is dropped.
      int layer = Lookup.readLayer(library, in);
      int width = in.length("a wire's width");
      skipToPoint();
      path(layer, width, Map.of(), sink);
    } while (in.skip("NEW"));
  }

  /** Takes the width of a special wire, whose ends are flush, or −1 for a signal wire. */
  private void path(
      int firstLayer, int specialWidth, Map<Integer, Library.WireRule> rule, Consumer<Shape> sink) {
    int layer = firstLayer;
    point();
    while (in.inOption() && !in.at("NEW") && !atWiring()) {
      int fromX = x;
      int fromY = y;
      int fromExtension = extension;
      if (in.at("(")) {
        point();
        int width = specialWidth >= 0 ? specialWidth : width(layer, rule);
        int usual = specialWidth >= 0 ? 0 : width / 2;
        int past =
            Math.max(fromExtension < 0 ? usual : fromExtension, extension < 0 ? usual : extension);
        if (specialWidth < 0) {
          paths.wire(Shape.between(layer, fromX, fromY, x, y));
        }
        if (width > 0) {
          sink.accept(Shape.wire(layer, fromX, fromY, x, y, width, past));
        }
      } else if (in.skip("MASK")) {
        in.next();
      } else if (in.skip("VIRTUAL")) {
        point();
      } else if (in.skip("RECT")) {
        in.require("(");
        Shape patch =
            Shape.between(
                layer, in.coordinate(), in.coordinate(), in.coordinate(), in.coordinate());
        in.require(")");
        sink.accept(patch.moved(x, y));
      } else {
        Via via = Lookup.readVia(library, in);
        List<Shape> shapes = turned(via);
        Repeat.read(in).place(shapes, x, y, sink);
        if (specialWidth < 0 && !shapes.isEmpty()) {
          paths.via(via.lowest());
        }
        if (in.inOption() && !in.at("NEW") && !shapes.isEmpty()) {
          layer = layer == via.lowest() ? via.highest() : via.lowest();
        }
      }
    }
  }

  /** Whether a keyword that starts a signal net's wiring is next. */
  boolean atWiring() {
    return in.at("ROUTED") || in.at("FIXED") || in.at("COVER") || in.at("NOSHIELD");
  }

  private List<Shape> turned(Via via) {
    Orientation turn = in.optionalOrientation();
    return turn == null ? via.shapes() : via.shapes().stream().map(turn::turn).toList();
  }

  private int width(int layer, Map<Integer, Library.WireRule> rule) {
    Library.WireRule wide = rule.get(layer);
    return Math.max(library.metals.get(layer).width(), wide == null ? 0 : wide.width());
  }

  private int routingLayer() {
    String name = in.next();
    int layer = Lookup.requireLayer(library, name, in);
    if (layer < 0) {
      throw in.error(
          "a wire lies on " + name + ", no routing layer", Lookup.layerRemedy(library, name));
    }
    return layer;
  }

  private void skipMask() {
    in.skip("+");
    if (in.skip("MASK")) {
      in.next();
    }
  }

  private void skipToPoint() {
    while (!in.at("(") && !in.at(";")) {
      in.next();
    }
  }

  boolean skipPlacement() {
    return in.skip("PLACED") || in.skip("FIXED") || in.skip("COVER");
  }
}
