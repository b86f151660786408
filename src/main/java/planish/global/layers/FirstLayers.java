package planish.global.layers;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planish.global.model.Design;
import planish.global.model.EdgeUse;
import planish.global.model.EvenTracks;
import planish.global.model.Grid;
import planish.global.model.NetRules.Rule;
import planish.global.model.RouteTree;
import planish.global.model.Solution;

/**
 * Deals the wires of each edge-set to layers, for a first solution that obeys the user's orders:
 * one with real layers for a 2D routing, or one that meets the layer directives. It pays no heed to
 * vias; the layer DP removes those afterwards.
 *
 * <p>Directives go first, by rising highest layer, each to the lowest layer of its range with free.
 * For wires of one width that meets as many as any assignment of this 2D routing can. (The goal is
 * that of GLADE: overflow first, then directives, then vias.)
 */
public final class FirstLayers {
  private final Design design;
  private final EdgeSets sets;
  private final int[] use;
  private final boolean flat;

  /** By layer, the capacity units left in the edge-set at hand. */
  private final long[] free;

  /**
   * The tracks too many beyond which a wire rather goes on a blocked edge. Real tracks are blocked
   * by metal, so there it never does.
   */
  private final double mostOver;

  private FirstLayers(Design design, Solution solution, int[] nets, boolean flat) {
    this.design = design;
    this.flat = flat;
    sets = new EdgeSets(design, solution, nets);
    use = EdgeUse.of(design, solution).use();
    free = new long[design.grid().layers()];
    mostOver =
        flat && design.tracks() instanceof EvenTracks ? overflowBound() : Double.POSITIVE_INFINITY;
  }

  /**
   * Gives layers to a {@link Projection}. An edge-set overflows only when all its layers are full,
   * and then evenly over its open layers.
   */
  public static Solution ofProjection(Design design, Solution projection) {
    return deal(design, projection, true);
  }

  /** Moves wires into their directives' layers, and others out of their way, adding no overflow. */
  public static Solution meetingDirectives(Design design, Solution solution) {
    return deal(design, solution, false);
  }

  private static Solution deal(Design design, Solution solution, boolean flat) {
    RouteTree tree = new RouteTree(design);
    int[] nets =
        IntStream.range(0, solution.nets())
            .filter(net -> solution.route(net).length > 0 && !design.rules().of(net).frozen())
            .filter(net -> !solution.hasWireTypes(net))
            .filter(net -> flat || tree.of(net, solution.route(net)).isWhole())
            .toArray();
    FirstLayers dealer = new FirstLayers(design, solution, nets, flat);
    for (int set = 0; set < dealer.sets.count(); set++) {
      dealer.deal(set);
    }
    Solution dealt = solution.copy();
    for (int net : dealer.sets.changedNets()) {
      int[] route = dealer.sets.route(net);
      dealt.setRoute(net, tree.of(net, route).isWhole() ? tree.pruned() : route);
    }
    return dealt;
  }

  private void deal(int set) {
    int[] wires = sets.wires(set);
    if (wires.length == 0 || (!flat && offDirective(wires, null) == 0)) {
      return;
    }
    for (int layer = 0; layer < free.length; layer++) {
      int edge = sets.edge(set, layer);
      free[layer] = (long) design.capacity()[edge] - use[edge];
      free[layer] = flat ? free[layer] : Math.max(0, free[layer]);
    }
    for (int wire : wires) {
      free[sets.layer(wire)] += demand(wire, sets.layer(wire));
    }
    // Short nets low and long nets high, the same in every edge-set, is what routers arrive at.
    IntArrays.mergeSort(wires, (a, b) -> sets.wireCount(sets.net(a)) - sets.wireCount(sets.net(b)));
    IntArrays.mergeSort(wires, (a, b) -> Integer.compare(highest(a), highest(b)));
    int[] layers = new int[wires.length];
    Arrays.setAll(layers, i -> -1);
    for (int i = 0; i < wires.length; i++) {
      if (rule(wires[i]).hasDirective()) {
        layers[i] = takeNearest(wires[i], 0, rule(wires[i]));
      }
    }
    if (!flat) {
      keepWhereFree(wires, layers, true);
      keepWhereFree(wires, layers, false);
    }
    for (int i = 0; i < wires.length; i++) {
      layers[i] =
          layers[i] < 0 ? takeNearest(wires[i], sets.layer(wires[i]), Rule.PLAIN) : layers[i];
      if (layers[i] < 0 && !flat) {
        return; // Wires of mixed widths may not pack again.
      }
      layers[i] = layers[i] < 0 ? take(wires[i], leastOverfull(set, wires[i])) : layers[i];
    }
    if (flat || offDirective(wires, layers) < offDirective(wires, null)) {
      for (int i = 0; i < wires.length; i++) {
        sets.setLayer(wires[i], layers[i]);
      }
    }
  }

  /** Leaves wires without a layer yet on their own: those of weighted nets, or the others. */
  private void keepWhereFree(int[] wires, int[] layers, boolean weighted) {
    for (int i = 0; i < wires.length; i++) {
      int present = sets.layer(wires[i]);
      if (layers[i] < 0
          && rule(wires[i]).weighted() == weighted
          && free[present] >= demand(wires[i], present)) {
        layers[i] = take(wires[i], present);
      }
    }
  }

  /** How many of these wires break a directive on these layers, or on their present ones. */
  private int offDirective(int[] wires, int @Nullable [] layers) {
    int count = 0;
    for (int i = 0; i < wires.length; i++) {
      count += rule(wires[i]).allows(layers == null ? sets.layer(wires[i]) : layers[i]) ? 0 : 1;
    }
    return count;
  }

  /** Takes room on the allowed layer that is nearest to one; −1 if none has any. */
  private int takeNearest(int wire, int near, Rule allowed) {
    int best = -1;
    for (int layer = 0; layer < free.length; layer++) {
      if (allowed.allows(layer)
          && free[layer] >= demand(wire, layer)
          && (flat || sets.isLegal(wire, layer))
          && (best < 0 || Math.abs(layer - near) < Math.abs(best - near))) {
        best = layer;
      }
    }
    return best < 0 ? -1 : take(wire, best);
  }

  /** The paper's bound on any edge's overflow: the worst edge-set's, over half the layers. */
  private double overflowBound() {
    long worst = 0;
    for (int set = 0; set < sets.count(); set++) {
      long over = sets.wires(set).length;
      for (int layer = 0; layer < free.length; layer++) {
        over -= design.capacity()[sets.edge(set, layer)] / design.layer(layer).pitch();
      }
      worst = Math.max(worst, over);
    }
    return Math.ceil(2.0 * (double) worst / free.length);
  }

  /** The layer that would end with the fewest tracks too many; an open one if the bound allows. */
  private int leastOverfull(int set, int wire) {
    int open = leastOverfull(wire, layer -> design.capacity()[sets.edge(set, layer)] > 0);
    return open >= 0 && over(wire, open) <= mostOver
        ? open
        : Math.max(
            0,
            leastOverfull(
                wire,
                layer -> layer == open || design.layer(layer).capacity(Grid.edgeAxis(set)) > 0));
  }

  private int leastOverfull(int wire, IntPredicate among) {
    int best = -1;
    for (int layer = 0; layer < free.length; layer++) {
      if (among.test(layer) && (best < 0 || over(wire, layer) < over(wire, best))) {
        best = layer;
      }
    }
    return best;
  }

  private double over(int wire, int layer) {
    return (double) (demand(wire, layer) - free[layer]) / design.layer(layer).pitch();
  }

  private int take(int wire, int layer) {
    free[layer] -= demand(wire, layer);
    return layer;
  }

  private int demand(int wire, int layer) {
    return design.nets().demand(sets.net(wire), layer);
  }

  private Rule rule(int wire) {
    return design.rules().of(sets.net(wire));
  }

  private int highest(int wire) {
    return Math.min(rule(wire).highest(), free.length - 1);
  }
}
