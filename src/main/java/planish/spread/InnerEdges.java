package planish.spread;

import org.jspecify.annotations.Nullable;
import planish.cost.Lane;
import planish.metrics.Congestion;
import planish.model.Design;
import planish.model.Grid;
import planish.search.Workspace;

/** The edges of one subregion by their inner numbers: what is on them, and what more would cost. */
final class InnerEdges {
  final Grid grid;
  private final Workspace work;
  private final Design design;
  private final Subregion box;
  private final @Nullable Lane[] lanes;
  private final int[] outerEdge;

  InnerEdges(Workspace work, Subregion box) {
    this.work = work;
    this.box = box;
    design = work.design();
    grid = box.inner(design.grid());
    lanes = new Lane[grid.edges()];
    outerEdge = new int[grid.edges()];
    for (int edge = 0; edge < lanes.length; edge++) {
      int node = Grid.edgeStart(edge);
      int axis = Grid.edgeAxis(edge);
      if (grid.hasNext(node, axis)) {
        lanes[edge] = work.occupancy().findLane(grid.layer(node), axis);
        outerEdge[edge] = Grid.edgeOf(box.outerLink(design.grid(), Grid.link(node, axis)));
      }
    }
  }

  int capacity(int edge) {
    return lanes[edge] == null ? 0 : design.capacity()[outerEdge[edge]];
  }

  int use(int edge) {
    Lane lane = lanes[edge];
    return lane == null ? 0 : lane.use(cell(edge));
  }

  int pitch(int edge) {
    return design.layer(layer(edge)).pitch();
  }

  int demand(int net, int edge) {
    return design.nets().demand(net, layer(edge));
  }

  /** Whether a net may have a new wire or via there at all. */
  boolean admits(int net, int link) {
    int outer = box.outerLink(design.grid(), link);
    if (Grid.isVia(link)) {
      return design.room().allows(design.nets().fileId(net), outer);
    }
    int edge = Grid.edgeOf(link);
    return demand(net, edge) <= capacity(edge)
        && design.rules().of(net).allows(layer(edge))
        && design.room().allowsShift(design.nets().fileId(net), outer, 0);
  }

  /** The congestion ratio at some use. */
  double ratio(int edge, double use) {
    return Congestion.ratio(design, outerEdge[edge], (int) Math.round(use));
  }

  /** The cost of raising an edge's use from this by that. */
  double crowding(int edge, int use, int more) {
    Lane lane = lanes[edge];
    return lane == null ? 0 : work.tariff().crowding(lane, cell(edge), use, more);
  }

  /** What a wire or a via costs wherever it is. */
  double linkCost(int link) {
    return Grid.isVia(link) ? work.tariff().via() : work.tariff().wire();
  }

  private int layer(int edge) {
    return grid.layer(Grid.edgeStart(edge));
  }

  private int cell(int edge) {
    return design.grid().cell(Grid.edgeStart(outerEdge[edge]));
  }
}
