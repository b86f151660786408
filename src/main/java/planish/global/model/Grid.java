package planish.global.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import planish.chip.Axis;

/**
 * The grid of g-cells on all layers, and the one home of its index arithmetic.
 *
 * <p>A <i>node</i> is a g-cell on one layer; a <i>cell</i> is the g-cell seen from above. A
 * <i>link</i> is the step from a node towards +x, +y or the layer above: the first two are
 * <i>edges</i>, the last a via. A cell's nodes are neighbours in memory, since every search looks
 * at all layers of a place at once. Layers count from 0 here, and from 1 in files.
 */
public final class Grid {
  public static final int X = Axis.X;
  public static final int Y = Axis.Y;
  public static final int UP = 2;

  private final int columns;
  private final int rows;
  private final int layers;
  private final int[] strides;

  // Finding a node's place is in every inner loop, and a division takes several times as long as
  // this.
  private final long perLayers;
  private final long perColumns;
  private final int layersShift;
  private final int columnsShift;

  public Grid(int columns, int rows, int layers) {
    this.columns = columns;
    this.rows = rows;
    this.layers = layers;
    strides = new int[] {layers, layers * columns, 1};
    layersShift = shift(layers);
    columnsShift = shift(columns);
    perLayers = (1L << layersShift) / layers + 1;
    perColumns = (1L << columnsShift) / columns + 1;
  }

  /** With this many binary places, a reciprocal that is rounded up divides any int ≥ 0 exactly. */
  private static int shift(int divisor) {
    return 32 + Bits.highest(divisor - 1);
  }

  public int columns() {
    return columns;
  }

  public int rows() {
    return rows;
  }

  public int layers() {
    return layers;
  }

  public int cells() {
    return columns * rows;
  }

  public int nodes() {
    return cells() * layers;
  }

  /** The length of an array indexed by {@link #edge}; those that leave the grid stay unused. */
  public int edges() {
    return 2 * nodes();
  }

  public int node(int x, int y, int layer) {
    return (y * columns + x) * layers + layer;
  }

  public int nodeOfCell(int cell, int layer) {
    return cell * layers + layer;
  }

  public int cell(int node) {
    return (int) ((node * perLayers) >>> layersShift);
  }

  public int x(int node) {
    int cell = cell(node);
    return cell - row(cell) * columns;
  }

  public int y(int node) {
    return row(cell(node));
  }

  private int row(int cell) {
    return (int) ((cell * perColumns) >>> columnsShift);
  }

  public int layer(int node) {
    return node - cell(node) * layers;
  }

  public int coordinate(int node, int axis) {
    return axis == X ? x(node) : axis == Y ? y(node) : layer(node);
  }

  public int size(int axis) {
    return axis == X ? columns : axis == Y ? rows : layers;
  }

  /** How far apart the ids of neighbours along an axis are. */
  public int stride(int axis) {
    return strides[axis];
  }

  /** Whether the grid goes on beyond this node along the axis. */
  public boolean hasNext(int node, int axis) {
    return coordinate(node, axis) + 1 < size(axis);
  }

  /** The node at the far end of a link. */
  public int end(int link) {
    return start(link) + stride(axis(link));
  }

  /** The link between two neighbouring nodes. */
  public int linkBetween(int a, int b) {
    int step = Math.abs(a - b);
    // With one layer or one column, strides coincide; the wider one is the real step.
    int axis = step == stride(Y) ? Y : step == stride(X) ? X : UP;
    return link(Math.min(a, b), axis);
  }

  /** The neighbour of a node on one of its {@link Sides}. */
  public int neighbour(int node, int side) {
    int stride = stride(Sides.axis(side));
    return Sides.isForward(side) ? node + stride : node - stride;
  }

  /** The link on one of a node's {@link Sides}. */
  public int linkAt(int node, int side) {
    int axis = Sides.axis(side);
    return link(Sides.isForward(side) ? node : node - stride(axis), axis);
  }

  public static int link(int node, int axis) {
    return node << 2 | axis;
  }

  public static int start(int link) {
    return link >> 2;
  }

  public static int axis(int link) {
    return link & 3;
  }

  public static boolean isVia(int link) {
    return axis(link) == UP;
  }

  /** The index of the edge from a node towards +x or +y. */
  public static int edge(int node, int axis) {
    return node << 1 | axis;
  }

  /** The index of the edge that a wire crosses. */
  public static int edgeOf(int link) {
    return edge(start(link), axis(link));
  }

  public static int edgeStart(int edge) {
    return edge >> 1;
  }

  public static int edgeAxis(int edge) {
    return edge & 1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Grid grid
        && columns == grid.columns
        && rows == grid.rows
        && layers == grid.layers;
  }

  @Override
  public int hashCode() {
    return Objects.hash(columns, rows, layers);
  }

  @Override
  public String toString() {
    return columns + " x " + rows + " x " + layers;
  }
}
