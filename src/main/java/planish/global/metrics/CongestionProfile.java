package planish.global.metrics;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.Ranking;
import planish.global.model.Solution;

/**
 * How congestion is spread over the edges and the nets.
 *
 * @param histogram edges with capacity or use, by ratio: bin 0 holds those that no wire crosses,
 *     bin k from 1 to 10 the ratios above (k − 1) / 10 up to k / 10, and bin 11 overflow
 * @param ace for each of {@link #PERCENTS}, the mean ratio of that share of the fullest edges, in
 *     the worse direction, leaving out edges that are 80% blocked or more
 * @param acn the same over the nets, each at the ratio of the fullest such edge that it crosses
 */
public record CongestionProfile(long[] histogram, double[] ace, double[] acn) {
  public static final List<Double> PERCENTS = List.of(0.5, 1.0, 2.0, 5.0);
  public static final int BINS = 12;

  /** Takes the solution's use by edge. */
  public static CongestionProfile of(Design design, Solution solution, int[] use) {
    long[] histogram = new long[BINS];
    // Most edges of a large design are empty, so those are only counted.
    DoubleArrayList[] ratios = {new DoubleArrayList(), new DoubleArrayList()};
    int[] counted = new int[2];
    for (int edge = 0; edge < use.length; edge++) {
      if (design.capacity()[edge] > 0 || use[edge] > 0) {
        histogram[bin(design, edge, use[edge])]++;
        if (counts(design, edge)) {
          counted[Grid.edgeAxis(edge)]++;
          double ratio = Congestion.ratio(design, edge, use[edge]);
          if (ratio > 0) {
            ratios[Grid.edgeAxis(edge)].add(ratio);
          }
        }
      }
    }
    double[] ace = meansOfTop(ratios[Grid.X], counted[Grid.X]);
    double[] vertical = meansOfTop(ratios[Grid.Y], counted[Grid.Y]);
    Arrays.setAll(ace, i -> Math.max(ace[i], vertical[i]));
    DoubleArrayList byNet = netRatios(design, solution, use);
    return new CongestionProfile(histogram, ace, meansOfTop(byNet, byNet.size()));
  }

  private static DoubleArrayList netRatios(Design design, Solution solution, int[] use) {
    DoubleArrayList ratios = new DoubleArrayList();
    for (int net = 0; net < solution.nets(); net++) {
      double worst = 0;
      for (int link : solution.route(net)) {
        if (!Grid.isVia(link) && counts(design, Grid.edgeOf(link))) {
          int edge = Grid.edgeOf(link);
          worst = Math.max(worst, Congestion.ratio(design, edge, use[edge]));
        }
      }
      if (worst > 0) {
        ratios.add(worst);
      }
    }
    return ratios;
  }

  private static boolean counts(Design design, int edge) {
    return 5L * design.capacity()[edge] > design.fullCapacity(edge);
  }

  private static int bin(Design design, int edge, int use) {
    if (use == 0 || use > design.capacity()[edge]) {
      return use == 0 ? 0 : BINS - 1;
    }
    long full = design.fullCapacity(edge);
    long taken = full - design.capacity()[edge] + use;
    return (int) ((10 * taken + full - 1) / full);
  }

  /** The means over {@code population} ratios, of which those not listed are 0. */
  private static double[] meansOfTop(DoubleArrayList ratios, int population) {
    int most = (int) Math.ceil(PERCENTS.get(PERCENTS.size() - 1) * population / 100);
    double[] sorted =
        Ranking.largest(ratios.elements(), ratios.size(), Math.min(most, ratios.size()));
    double[] means = new double[PERCENTS.size()];
    for (int i = 0; i < means.length; i++) {
      int count = (int) Math.ceil(PERCENTS.get(i) * population / 100);
      double sum = 0;
      for (int k = Math.max(0, sorted.length - count); k < sorted.length; k++) {
        sum += sorted[k];
      }

      means[i] = count == 0 ? 0 : Math.rint(sum / count * 1e6) / 1e6;
    }
    return means;
  }
}
