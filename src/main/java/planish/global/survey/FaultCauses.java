package planish.global.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import planish.chip.Layout;
import planish.chip.Shape;
import planish.global.model.Grid;
import planish.global.model.Legality;
import planish.global.model.Sides;

/** Tells why wires and vias are illegal, from the metal that lies where they would. */
record FaultCauses(Obstacles obstacles, Legality.Ranges ranges) {
  /** The metal in one node, and the area of its pins and of the rest. */
  private static final class Cover {
    double pins;
    double others;
    final List<Shape> shapes = new ArrayList<>();
  }

  List<Legality.Cause> of(List<Legality.Fault> faults) {
    Map<Integer, Cover> covers = new HashMap<>();
    faults.forEach(fault -> nodes(fault).forEach(node -> covers.put(node, new Cover())));
    covers.keySet().stream()
        .mapToInt(obstacles.cells().grid()::layer)
        .distinct()
        .forEach(layer -> measure(layer, covers));
    return faults.stream().map(fault -> cause(fault, covers)).toList();
  }

  private IntStream nodes(Legality.Fault fault) {
    int side = Integer.numberOfTrailingZeros(fault.bit());
    return fault.bit() == Legality.THROUGH
        ? IntStream.of(fault.node())
        : IntStream.of(fault.node(), obstacles.cells().grid().neighbour(fault.node(), side));
  }

  private void measure(int layer, Map<Integer, Cover> covers) {
    GCells cells = obstacles.cells();
    obstacles.on(
        layer,
        (shape, kind, net) ->
            cells.forEachNode(
                shape,
                node -> {
                  Cover cover = covers.get(node);
                  if (cover != null) {
                    Shape piece = shape.within(cells.box(node));
                    double area = (double) piece.size(Grid.X) * (double) piece.size(Grid.Y);
                    boolean pin = kind == Layout.Kind.CELL_PIN || kind == Layout.Kind.PORT;
                    cover.pins += pin ? area : 0;
                    cover.others += pin ? 0 : area;
                    cover.shapes.add(piece);
                  }
                }));
  }

  private Legality.Cause cause(Legality.Fault fault, Map<Integer, Cover> covers) {
    int layer = obstacles.cells().grid().layer(fault.node());
    int axis = obstacles.layout().metal(layer).axis();
    if (fault.bit() == 1 << Sides.forward(1 - axis)) {
      return Legality.Cause.DIRECTION;
    } else if (fault.bit() == 1 << Sides.forward(axis) && !ranges.allows(fault.net(), layer)) {
      return Legality.Cause.RANGE;
    }
    Function<Integer, Cover> at = node -> Objects.requireNonNull(covers.get(node));
    int fullest =
        nodes(fault)
            .boxed()
            .max(Comparator.comparingDouble(node -> at.apply(node).pins + at.apply(node).others))
            .orElseThrow();
    Cover cover = at.apply(fullest);
    if (cover.pins > cover.others) {
      return Legality.Cause.PINS;
    }
    return spansPanel(fullest, cover.shapes) ? Legality.Cause.OBSTRUCTION : Legality.Cause.GAP;
  }

  /** Whether shapes leave no gap across the tracks of a node, however narrow. */
  private boolean spansPanel(int node, List<Shape> shapes) {
    Shape box = obstacles.cells().box(node);
    int across = 1 - obstacles.layout().metal(box.layer()).axis();
    int reached = box.low(across);
    for (Shape shape :
        shapes.stream().sorted(Comparator.comparingInt(one -> one.low(across))).toList()) {
      reached = shape.low(across) <= reached ? Math.max(reached, shape.high(across)) : reached;
    }
    return reached >= box.high(across);
  }
}
