package planish.global.model;

import java.util.ArrayList;
import java.util.List;

/** A row of g-cells (axis x) or a column (axis y) on one layer. */
public record Panel(int layer, int axis, int index) {
  /** Every panel, by layer, then axis, then index. */
  public static List<Panel> all(Grid grid) {
    List<Panel> panels = new ArrayList<>();
    for (int layer = 0; layer < grid.layers(); layer++) {
      for (int axis = Grid.X; axis <= Grid.Y; axis++) {
        for (int index = 0; index < grid.size(1 - axis); index++) {
          panels.add(new Panel(layer, axis, index));
        }
      }
    }
    return panels;
  }

  /** The node of the panel's g-cell with this column or row. */
  public int node(Grid grid, int along) {
    return axis == Grid.X ? grid.node(along, index, layer) : grid.node(index, along, layer);
  }

  public int tracks(Design design) {
    return design.tracks().count(layer, axis, index);
  }

  /** Where a track lies across the panel, in design coordinates. */
  public double position(Design design, int track) {
    return design.tracks().position(layer, axis, index, track);
  }
}
