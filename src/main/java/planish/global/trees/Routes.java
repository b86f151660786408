package planish.global.trees;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import planish.chip.Layout;
import planish.chip.Library;
import planish.chip.Metal;
import planish.global.model.Grid;
import planish.global.model.Layer;
import planish.global.model.Legality;
import planish.global.model.NetRules;
import planish.global.model.Netlist;
import planish.global.model.Sides;
import planish.global.model.Solution;
import planish.global.model.TrackLayout;
import planish.global.survey.GCells;
import planish.global.trees.RouteFinder.Fate;

/** The nets of a DEF as they came routed, and the netlist of those that are ours to refine. */
public final class Routes {

  private final Layout layout;
  private final Grid grid;
  private final Supplier<PinChoice> pinChoices;

  // By net of the DEF.
  private final Fate[] fates;
  private final int[][] links;
  private final int[] inNetlist;

  /** By net of the netlist. */
  private final int[] inDef;

  public Routes(
      Layout layout,
      GCells cells,
      NetBoxes boxes,
      int topLayer,
      int[] capacity,
      Legality legality) {
    this.layout = layout;
    grid = cells.grid();
    pinChoices = () -> new PinChoice(layout, cells, topLayer);
    fates = new Fate[layout.nets.size()];
    links = new int[fates.length][];
    RouteFinder finder = new RouteFinder(layout, boxes, pinChoices.get(), capacity, legality);
    for (int net = 0; net < fates.length; net++) {
      fates[net] = finder.find(net);
      links[net] = finder.links();
    }
    inDef = IntStream.range(0, fates.length).filter(net -> !fates[net].isLeftOut()).toArray();
    inNetlist = new int[fates.length];
    Arrays.fill(inNetlist, TrackLayout.NO_NET);
    for (int net = 0; net < inDef.length; net++) {
      inNetlist[inDef[net]] = net;
    }
  }

  public Fate fate(int defNet) {
    return fates[defNet];
  }

  /** A net's links in the input. */
  public int[] links(int defNet) {
    return links[defNet];
  }

  /** A net's number in the netlist, or {@link TrackLayout#NO_NET} if it is left out or is none. */
  public int inNetlist(int defNet) {
    return defNet < 0 ? TrackLayout.NO_NET : inNetlist[defNet];
  }

  /** The nets of the DEF that are in the netlist, in its order. */
  public IntStream listed() {
    return Arrays.stream(inDef);
  }

  public int inDef(int net) {
    return inDef[net];
  }

  public Solution solution() {
    Solution solution = new Solution(inDef.length);
    for (int net = 0; net < inDef.length; net++) {
      solution.setRoute(net, links[inDef[net]]);
    }
    return solution;
  }

  /**
   * By {@link Grid#edge}, the tracks that the router gave the netlist's nets. That leaves out the
   * wires by which we reach a pin beyond its guides.
   */
  public int[] use(NetBoxes boxes) {
    int[] use = new int[grid.edges()];
    NetGraph given = new NetGraph(grid);
    for (int net : inDef) {
      int[] tracks = demand(layout.nets.get(net).rule());
      given.ofGuides(boxes, net);
      for (int link : links[net]) {
        if (!Grid.isVia(link)
            && (given.maskAt(Grid.start(link)) & (1 << Sides.forward(Grid.axis(link)))) != 0) {
          use[Grid.edgeOf(link)] += tracks[grid.layer(Grid.start(link))];
        }
      }
    }
    return use;
  }

  /** The netlist with each pin at the node where this solution joins it. */
  public Netlist netlist(Solution solution) {

    Netlist.Builder nets = new Netlist.Builder();
    NetGraph graph = new NetGraph(grid);
    PinChoice pins = pinChoices.get();
    Map<Map<Integer, Library.WireRule>, int[]> demands = new HashMap<>();
    for (int net = 0; net < inDef.length; net++) {
      Layout.Net of = layout.nets.get(inDef[net]);
      nets.addNet(of.name(), inDef[net], demands.computeIfAbsent(of.rule(), this::demand));
      pins.of(of.terminals());
      for (int access : pins.choose(graph.ofLinks(solution.route(net)))) {
        nets.addPin(
            pins.node(access), pins.position(access, Grid.X), pins.position(access, Grid.Y));
      }
    }
    return nets.build(grid);
  }

  /**
   * Freezes clock nets, nets with FIXED wires, and local nets. The vias of a local net lead to no
   * pin, yet they are all the guides it has.
   */
  public NetRules rules(Netlist nets) {
    NetRules.Rule frozen = NetRules.Rule.PLAIN.withFrozen(true);
    Map<Integer, NetRules.Rule> rules = new HashMap<>();
    for (int net = 0; net < inDef.length; net++) {
      Layout.Net of = layout.nets.get(inDef[net]);
      if (of.clock() || of.wiring() == Layout.Wiring.FIXED || nets.isLocal(net)) {
        rules.put(net, frozen);
      }
    }
    return new NetRules(rules);
  }

  /** The layers on which a solution has wires. */
  public static BitSet wiredLayers(Grid grid, Solution solution) {
    BitSet layers = new BitSet();
    for (int net = 0; net < solution.nets(); net++) {
      for (int link : solution.route(net)) {
        if (!Grid.isVia(link)) {
          layers.set(grid.layer(Grid.start(link)));
        }
      }
    }
    return layers;
  }

  /**
   * As OpenROAD counts: a wide wire takes its own track, and those on both sides that it crowds.
   */
  private int[] demand(Map<Integer, Library.WireRule> rule) {
    int[] tracks = new int[layout.layers()];
    for (int layer = 0; layer < tracks.length; layer++) {
      Library.WireRule wide = rule.get(layer);
      tracks[layer] = 1;
      if (wide != null) {
        Metal metal = layout.metal(layer);
        double reach =
            ((double) wide.width() + metal.width()) / 2 + Math.max(wide.spacing(), metal.spacing());
        double taken = 2 * Math.ceil(reach / layout.pitch(layer)) - 1;
        tracks[layer] = (int) Math.min(Layer.MOST_CAPACITY, taken);
      }
    }
    return tracks;
  }

  /** A net's links in a solution, or in the input if it is left out. */
  public int[] route(int defNet, Solution solution) {
    return inNetlist[defNet] < 0 ? links[defNet] : solution.route(inNetlist[defNet]);
  }
}
