package planish.global.spread;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import planish.global.model.Grid;

/**
 * The weights of a subregion's links for one piece, each worked out once. Links far from the piece
 * are barred, which keeps the searches of the many short pieces small.
 */
final class LinkWeights implements IntToDoubleFunction {
  /** Works out a weight, given whether the link is on the piece's favourite route. */
  interface Source {
    double weight(int link, boolean own);
  }

  /** How far a candidate may leave the box of the favourite route, in g-cells. */
  private static final int MARGIN = 3;

  private final Grid grid;
  private final double[] known;

  // By link, the stamp of the piece for which it was last weighed, and of which it last was a part.
  private final int[] weighed;
  private final int[] owned;
  private int stamp;
  private Source source = (link, own) -> 0;
  private final int[] low = new int[2];
  private final int[] high = new int[2];

  LinkWeights(Grid grid) {
    this.grid = grid;
    known = new double[Grid.link(grid.nodes(), 0)];
    weighed = new int[known.length];
    owned = new int[known.length];
  }

  void of(int[] favourite, Source weights) {
    source = weights;
    stamp++;
    Arrays.fill(low, Integer.MAX_VALUE);
    Arrays.fill(high, 0);
    for (int link : favourite) {
      owned[link] = stamp;
      for (int axis = Grid.X; axis <= Grid.Y; axis++) {
        low[axis] = Math.min(low[axis], grid.coordinate(Grid.start(link), axis) - MARGIN);
        high[axis] = Math.max(high[axis], grid.coordinate(Grid.start(link), axis) + MARGIN);
      }
    }
  }

  @Override
  public double applyAsDouble(int link) {
    if (weighed[link] != stamp) {
      weighed[link] = stamp;
      int x = grid.x(Grid.start(link));
      int y = grid.y(Grid.start(link));
      boolean near = x >= low[Grid.X] && x <= high[Grid.X] && y >= low[Grid.Y] && y <= high[Grid.Y];
      known[link] = near ? source.weight(link, owned[link] == stamp) : Double.POSITIVE_INFINITY;
    }
    return known[link];
  }

  double sum(int[] route) {
    return Arrays.stream(route).mapToDouble(this).sum();
  }
}
