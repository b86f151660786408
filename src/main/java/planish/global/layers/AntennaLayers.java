package planish.global.layers;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import planish.global.cost.Lane;
import planish.global.metrics.AntennaRatios;
import planish.global.model.Design;
import planish.global.model.Grid;
import planish.global.model.RouteTree;
import planish.global.search.LayerDp;
import planish.global.work.Move;
import planish.global.work.NetView;
import planish.global.work.Stage;
import planish.global.work.Workspace;

/**
 * Takes gates away from their antenna limits by the layers of their nets' wires, keeping the 2D
 * routing.
 *
 * <p>A gate suffers from a layer's wire while that is joined to it, and not yet to the driver.
 * There are three cures, and the {@link LayerDp} finds the cheapest layers under each: keep the
 * whole net on that layer and below, so that the driver is joined in time; keep it off that layer;
 * or put a <i>jumper</i> on a higher layer near the gate.
 *
 * @param worth what it may cost to cure one violation; a gate that is only near its limit is worth
 *     half of that
 */
public record AntennaLayers(double worth) implements Stage {
  /** About twenty vias, which is still less than a diode costs. */
  public static final double USUAL_WORTH = 30;

  /**
   * How many wires from a gate its jumper may lie, and how long it is: no router jogs across two.
   */
  private static final int JUMPER_REACH = 12;

  private static final int JUMPER_WIRES = 2;

  /** What the search charges a wire that goes against a cure. It is far above a via. */
  private static final float AGAINST = 50;

  /** The cures tried for a net, in all. */
  private static final int MOST_CURES = 8;

  @Override
  public void run(Workspace work) {
    cure(work, work.movable().all());
  }

  /** Runs on these movable nets alone. */
  public void cure(Workspace work, int[] nets) {
    Curer curer = new Curer(work);
    int cured = 0;
    for (int net : nets) {
      for (int cure = 0; cure < MOST_CURES && curer.cure(net); cure++) {
        cured++;
      }
    }
    work.journal().report("antenna_moves", cured);
  }

  /** Which wires a cure wants on which layers. */
  private interface Cure {
    boolean forbids(int layer, int axis, int cell);
  }

  private final class Curer implements LayerDp.Variation {
    private final Workspace work;
    private final Design design;
    private final Grid grid;
    private final AntennaRatios ratios;
    private final LayerDp layers;
    private Cure cure = (layer, axis, cell) -> false;

    Curer(Workspace work) {
      this.work = work;
      design = work.design();
      grid = design.grid();
      ratios = new AntennaRatios(design);
      layers = new LayerDp(work, this);
    }

    /** Returns whether the net moved. */
    boolean cure(int net) {
      int[] route = work.solution().route(net);
      double[] shares = worse(net, route);
      double danger = danger(shares);
      if (danger == 0) {
        return false;
      }
      List<Move> moves = new ArrayList<>();
      NetView view = work.view(0, net);
      for (Cure next : cures(view, shares)) {
        cure = next;
        int[] links = layers.propose(view);
        if (links != route) {
          moves.add(view.moveTo(links));
        }
      }
      Map<Move, Double> gains = new LinkedHashMap<>();
      moves.forEach(move -> gains.put(move, worth * (danger - danger(worse(net, move.route())))));
      gains.values().removeIf(gain -> gain <= 0);
      Map<Move, Double> balances = new LinkedHashMap<>();
      gains.forEach((move, gain) -> balances.put(move, work.commits().price(move) - gain));
      return balances.entrySet().stream()
          .sorted(Map.Entry.comparingByValue())
          .anyMatch(
              entry ->
                  work.commits().tryMove(entry.getKey(), gains.getOrDefault(entry.getKey(), 0.0)));
    }

    /**
     * The shares by pin and layer, whether or not the detailed router jogs across short bridges.
     */
    private double[] worse(int net, int[] route) {
      double[] shares = ratios.shares(net, route, false);
      double[] jogging = ratios.shares(net, route, true);
      Arrays.setAll(shares, i -> Math.max(shares[i], jogging[i]));
      return shares;
    }

    private double danger(double[] shares) {
      return Arrays.stream(shares)
          .map(share -> share > 1 ? 1 : share > AntennaRatios.MARGIN ? 0.5 : 0)
          .sum();
    }

    private List<Cure> cures(NetView view, double[] shares) {
      List<Cure> cures = new ArrayList<>();
      BitSet troubled = new BitSet();
      for (int i = 0; i < shares.length; i++) {
        if (shares[i] > AntennaRatios.MARGIN) {
          troubled.set(i % grid.layers());
          if (cures.size() < MOST_CURES * JUMPER_REACH) {
            addJumpers(
                view,
                design.nets().firstPin(view.net()) + i / grid.layers(),
                i % grid.layers(),
                cures);
          }
        }
      }
      troubled.stream()
          .forEach(
              etched -> {
                cures.add((layer, axis, cell) -> layer > etched);
                cures.add((layer, axis, cell) -> layer == etched);
              });
      return cures;
    }

    /** Each cure lifts a few wires on the way from a gate to its driver, and leaves the others. */
    private void addJumpers(NetView view, int pin, int etched, List<Cure> cures) {
      RouteTree tree = view.tree();
      IntArrayList way = new IntArrayList();
      for (int v = tree.vertexAt(design.nets().pinNode(pin));
          v > 0 && way.size() < JUMPER_REACH;
          v = tree.parent(v)) {
        if (!Grid.isVia(tree.link(v))) {
          way.add(Grid.edge(grid.cell(Grid.start(tree.link(v))), Grid.axis(tree.link(v))));
        }
      }
      int[] route = view.route();
      for (int first = 0; first + JUMPER_WIRES <= way.size(); first++) {
        IntList lifted = way.subList(first, first + JUMPER_WIRES);
        IntList near = way.subList(0, first + JUMPER_WIRES);
        cures.add(
            (layer, axis, cell) ->
                lifted.contains(Grid.edge(cell, axis))
                    ? layer <= etched
                    : !near.contains(Grid.edge(cell, axis))
                        && Arrays.binarySearch(route, Grid.link(grid.nodeOfCell(cell, layer), axis))
                            < 0);
      }
    }

    @Override
    public float capacitance(Lane lane, int cell, float present) {
      return present;
    }

    @Override
    public float surcharge(NetView net, Lane lane, int cell) {
      return cure.forbids(lane.layer(), lane.axis(), cell) ? AGAINST : 0;
    }

    @Override
    public double sinkWeight(int net, int pin) {
      return 1.0 / Math.max(1, design.nets().pinCount(net) - 1);
    }
  }
}
