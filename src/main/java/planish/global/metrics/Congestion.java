package planish.global.metrics;

import java.util.Map;
import planish.global.model.Design;
import planish.global.model.EdgeUse;

/** Overflow, and how full the edges are. */
public final class Congestion {
  private Congestion() {}

  /** An edge's use plus blockage over its full capacity; 0 where it has no capacity to lose. */
  public static double ratio(Design design, int edge, int use) {
    int full = design.fullCapacity(edge);
    return full == 0 ? 0 : ((double) use + full - design.capacity()[edge]) / full;
  }

  static void count(Design design, EdgeUse edges, Map<Figure, Double> figures) {
    long total = 0;
    int worst = 0;
    int over80 = 0;
    int over90 = 0;
    double penalty = 0;
    int[] use = edges.use();
    for (int edge = 0; edge < use.length; edge++) {
      if (use[edge] == 0) {
        continue;
      }
      int overflow = Math.max(0, use[edge] - design.capacity()[edge]);
      total += overflow;
      worst = Math.max(worst, overflow);
      long full = design.fullCapacity(edge);
      if (full > 0) {
        long blocked = full - design.capacity()[edge];
        long taken = blocked + use[edge];
        penalty +=
            PenaltyCurve.PAPER.at((double) taken / (double) full)
                - PenaltyCurve.PAPER.at((double) blocked / (double) full);
        over80 += 10 * taken > 8 * full ? 1 : 0;
        over90 += 10 * taken > 9 * full ? 1 : 0;
      }
    }
    figures.put(Figure.TOTAL_OVERFLOW, (double) total);
    figures.put(Figure.MAX_OVERFLOW, (double) worst);
    figures.put(Figure.PENALTY, penalty);
    figures.put(Figure.EDGES_OVER_80, (double) over80);
    figures.put(Figure.EDGES_OVER_90, (double) over90);
  }
}
