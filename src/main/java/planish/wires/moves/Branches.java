package planish.wires.moves;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import planish.chip.DisjointSets;
import planish.chip.Shape;
import planish.wires.model.NetGraph;
import planish.wires.model.Part;

/** The sets of parts that a move cuts out of a net. */
final class Branches {
  private Branches() {}

  /** A net's branches: the runs of parts between its pins and junctions. */
  static List<List<Part>> of(NetGraph graph) {
    List<List<Part>> branches = new ArrayList<>();
    boolean[] seen = new boolean[graph.parts.size()];
    for (int p = 0; p < seen.length; p++) {
      if (!seen[p] && !graph.parts.get(p).isPatch()) {
        List<Part> branch = new ArrayList<>();
        follow(graph, 2 * p, seen, part -> true, branch);
        if (!branch.isEmpty()) {
          branches.add(branch);
        }
      }
    }
    return branches;
  }

  /** For each junction and each pin with several taps, the branches that meet there. */
  static List<List<Part>> stars(NetGraph graph) {
    List<List<Part>> stars = new ArrayList<>();
    for (int v = 0; v < graph.vertices(); v++) {
      if (graph.degree(v) > (graph.isPin(v) ? 1 : 2)) {
        boolean[] seen = new boolean[graph.parts.size()];
        List<Part> star = new ArrayList<>();
        for (int end = graph.firstEnd(v); end != NetGraph.NONE; end = graph.nextEnd(end)) {
          follow(graph, end, seen, part -> true, star);
        }
        if (!star.isEmpty()) {
          stars.add(star);
        }
      }
    }
    return stars;
  }

  /**
   * The branches through some parts, as far as they pass a test. A patch stands for the parts under
   * it. Only what hangs together with the first is taken.
   */
  static List<Part> through(NetGraph graph, List<Part> seeds, Predicate<Part> wanted) {
    DisjointSets sets = graph.components();
    boolean[] seen = new boolean[graph.parts.size()];
    List<Part> cut = new ArrayList<>();
    int root = NetGraph.NONE;
    for (Part seed : seeds) {
      for (int p = 0; p < seen.length; p++) {
        Part part = graph.parts.get(p);
        if (!part.isPatch() && !part.firm && standsFor(seed, part)) {
          root = root == NetGraph.NONE ? sets.root(graph.vertexOf(2 * p)) : root;
          if (sets.root(graph.vertexOf(2 * p)) == root) {
            follow(graph, 2 * p, seen, wanted, cut);
          }
        }
      }
    }
    return cut;
  }

  private static boolean standsFor(Part seed, Part part) {
    Shape metal = seed.isPatch() ? part.metalOn(seed.layer) : null;
    return seed == part || (metal != null && metal.meets(seed.box));
  }

  /** Adds the part of an end, and those that go on from it both ways. */
  private static void follow(
      NetGraph graph, int first, boolean[] seen, Predicate<Part> wanted, List<Part> into) {
    if (seen[first >> 1]) {
      return;
    }
    take(graph, first, seen, into);
    for (int side = 0; side < 2; side++) {
      for (int end = first ^ side; !graph.isPin(graph.vertexOf(end)); end ^= 1) {
        end = graph.onlyOtherEnd(end);
        if (end == NetGraph.NONE || seen[end >> 1] || !wanted.test(graph.partOf(end))) {
          break;
        }
        take(graph, end, seen, into);
      }
    }
  }

  private static void take(NetGraph graph, int end, boolean[] seen, List<Part> into) {
    seen[end >> 1] = true;
    if (!graph.partOf(end).firm) {
      into.add(graph.partOf(end));
    }
  }

  /** A number that stays the same for a cut while its metal does, however its wires are split. */
  static long key(List<Part> cut) {
    long key = 0;
    for (Part part : cut) {
      key ^=
          HashCommon.mix(HashCommon.mix((long) part.x1) + part.y1)
              ^ (part.isTap()
                  ? part.pin + 1
                  : HashCommon.mix(HashCommon.mix((long) part.x2) + part.y2));
    }
    return key;
  }
}
