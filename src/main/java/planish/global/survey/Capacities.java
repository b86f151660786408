package planish.global.survey;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import planish.chip.Cell;
import planish.chip.Layout;
import planish.chip.Metal;
import planish.global.model.Grid;
import planish.global.model.Layer;
import planish.global.model.Sides;

/**
 * Counts the tracks of each edge: those of its panel, less those that metal covers, less the share
 * that the user holds back.
 *
 * <p>A layer's default capacity is the tracks of a usual panel, so both losses count as blockage.
 *
 * @param byEdge by {@link Grid#edge}
 */
public record Capacities(List<Layer> layers, int[] byEdge) {
  /**
   * Counts for the layers that are open to wires.
   *
   * @param range whether the user gave those layers
   * @param routed which nets have routes, which stand in for their wires in the DEF
   */
  public static Capacities count(
      Layout layout,
      GCells cells,
      BitSet open,
      boolean range,
      float[] adjustments,
      IntPredicate routed) {
    List<Layer> layers = new ArrayList<>();
    int[] byEdge = new int[cells.grid().edges()];
    for (int layer = 0; layer < layout.layers(); layer++) {
      int usual = 0;
      if (open.get(layer) && adjustments[layer] < 1) {
        LayerCover cover = new LayerCover(layout, cells, layer);
        int margin = layout.metal(layer).widestSpacing();
        layout.shapes(
            layer,
            (shape, kind, net) -> {
              boolean wire = kind == Layout.Kind.ROUTED_WIRE || kind == Layout.Kind.FIXED_WIRE;
              if (kind != Layout.Kind.PORT && !(wire && routed.test(net))) {
                cover.cover(shape, kind == Layout.Kind.BLOCK_OBSTRUCTION ? margin : 0);
              }
            });
        // No via reaches an outermost layer of the range where a block shuts the next one in.
        int inner = layer == open.length() - 1 ? layer - 1 : layer + 1;
        boolean outermost = layer == open.length() - 1 || layer == open.nextSetBit(0);
        if (range && outermost && open.cardinality() > 1) {
          layout.shapes(
              inner,
              (shape, kind, net) -> {
                if (kind == Layout.Kind.BLOCK_OBSTRUCTION) {
                  cover.cover(shape, margin);
                }
              });
        }
        usual = cover.fill(byEdge, adjustments[layer]);
      }
      Metal metal = layout.metal(layer);
      boolean alongX = metal.axis() == Grid.X;
      layers.add(new Layer(metal.name(), alongX ? usual : 0, alongX ? 0 : usual, 1));
    }
    Capacities capacities = new Capacities(List.copyOf(layers), byEdge);
    capacities.openBlockPins(layout, cells, open.length() - 1, routed);
    return capacities;
  }

  /** The same, with no tracks on the other layers. */
  public Capacities only(BitSet open, Grid grid) {
    List<Layer> left = new ArrayList<>(layers);
    int[] edges = byEdge;
    for (int layer = 0; layer < left.size(); layer++) {
      if (!open.get(layer) && left.get(layer).side() > 0) {
        left.set(layer, new Layer(left.get(layer).name(), 0, 0, 1));
        edges = edges == byEdge ? byEdge.clone() : edges;
        for (int node = layer; node < grid.nodes(); node += grid.layers()) {
          edges[Grid.edge(node, Grid.X)] = 0;
          edges[Grid.edge(node, Grid.Y)] = 0;
        }
      }
    }
    return new Capacities(List.copyOf(left), edges);
  }

  /**
   * A block covers the edge that leads out from a pin's g-cell, so each pin adds a track there. As
   * in OpenROAD, a pin whose layer does not run towards its side of the block leads down or left.
   */
  private void openBlockPins(Layout layout, GCells cells, int topLayer, IntPredicate routed) {
    Grid grid = cells.grid();
    PinAccess access = new PinAccess(layout, cells, topLayer);
    for (int net = 0; net < layout.nets.size(); net++) {
      for (Layout.Terminal terminal : layout.nets.get(net).terminals()) {
        Cell cell = terminal.component().cell();
        if (!cell.block() || !terminal.isPlaced() || !routed.test(net)) {
          continue;
        }
        int node = access.of(List.of(terminal)).node(0);
        int axis = layout.metal(grid.layer(node)).axis();
        boolean back = PinPlace.side(terminal) != Sides.forward(axis);
        boolean open = layers.get(grid.layer(node)).capacity(axis) > 0;
        if (open && (back ? grid.coordinate(node, axis) > 0 : grid.hasNext(node, axis))) {
          int edge = Grid.edge(back ? node - grid.stride(axis) : node, axis);
          byEdge[edge]++;
        }
      }
    }
  }
}
