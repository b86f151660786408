package planish.format.lefdef;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import planish.format.Limits;
import planish.format.lefdef.RouteFinder.Fate;
import planish.model.Grid;
import planish.model.NetRules;
import planish.model.Netlist;
import planish.model.Solution;
import planish.model.TrackLayout;

/** The nets of a DEF as they came routed, and the netlist of those that are ours to refine. */
final class Routes {
  /** With this many broken nets, and more broken than whole, the routes are another design's. */
  private static final int FOREIGN_NETS = 5;

  private final Layout layout;
  private final NetBoxes boxes;

  // By net of the DEF.
  private final Fate[] fates;
  private final int[][] links;
  private final int[] inNetlist;

  /** By net of the netlist. */
  private final int[] inDef;

  Routes(Layout layout, NetBoxes boxes, int[] capacity) {
    this.layout = layout;
    this.boxes = boxes;
    fates = new Fate[layout.nets.size()];
    links = new int[fates.length][];
    RouteFinder finder = new RouteFinder(layout, boxes, capacity);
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
    refuseForeign();
  }

  Fate fate(int defNet) {
    return fates[defNet];
  }

  /** A net's links in the input. */
  int[] links(int defNet) {
    return links[defNet];
  }

  /** A net's number in the netlist, or {@link TrackLayout#NO_NET} if it is left out or is none. */
  int inNetlist(int defNet) {
    return defNet < 0 ? TrackLayout.NO_NET : inNetlist[defNet];
  }

  int inDef(int net) {
    return inDef[net];
  }

  Solution solution() {
    Solution solution = new Solution(inDef.length);
    for (int net = 0; net < inDef.length; net++) {
      solution.setRoute(net, links[inDef[net]]);
    }
    return solution;
  }

  /** By net of the netlist, where it starts in the route file. */
  int[] lines() {
    return Arrays.stream(inDef).map(boxes.file()::line).toArray();
  }

  /** The netlist with each pin at the node where this solution joins it. */
  Netlist netlist(Solution solution) {
    Grid grid = boxes.cells().grid();
    Netlist.Builder nets = new Netlist.Builder();
    NetGraph graph = new NetGraph(grid);
    PinAccess pins = new PinAccess(boxes.cells());
    Map<Map<Integer, Library.WireRule>, int[]> demands = new HashMap<>();
    for (int net = 0; net < inDef.length; net++) {
      Layout.Net of = layout.nets.get(inDef[net]);
      nets.addNet(of.name(), inDef[net], demands.computeIfAbsent(of.rule(), this::demand));
      for (int access : pins.of(of.terminals()).choose(graph.ofLinks(solution.route(net)))) {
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
  NetRules rules(Netlist nets) {
    NetRules.Rule frozen = NetRules.Rule.PLAIN.withFrozen(true);
    Map<Integer, NetRules.Rule> rules = new HashMap<>();
    for (int net = 0; net < inDef.length; net++) {
      Layout.Net of = layout.nets.get(inDef[net]);
      if (of.clock() || of.special() || of.wiring() == Layout.Wiring.FIXED || nets.isLocal(net)) {
        rules.put(net, frozen);
      }
    }
    return new NetRules(rules);
  }

  /** What became of the nets that are not simply refined, as sentences for the user. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    for (Fate fate : Fate.values()) {
      int[] nets = IntStream.range(0, fates.length).filter(net -> fates[net] == fate).toArray();
      if (fate.isLeftOut() && nets.length > 0) {
        leftOut.add(nets.length + " " + fate.reason() + " (" + example(nets) + ")");
      }
    }
    if (!leftOut.isEmpty()) {
      notes.add(
          "Nets left as they are, and out of the figures: " + String.join("; ", leftOut) + ".");
    }
    int[] clocks = Arrays.stream(inDef).filter(net -> layout.nets.get(net).clock()).toArray();
    if (clocks.length > 0) {
      notes.add(
          "Clock nets are frozen unless --nets says otherwise: %d (%s)."
              .formatted(clocks.length, example(clocks)));
    }
    for (Layout.Wiring wiring : List.of(Layout.Wiring.FIXED, Layout.Wiring.ROUTED)) {
      int[] nets =
          Arrays.stream(inDef).filter(net -> layout.nets.get(net).wiring() == wiring).toArray();
      if (nets.length > 0) {
        String what = wiring == Layout.Wiring.FIXED ? "are frozen" : "count by their routes alone";
        notes.add(
            "Nets that have both routes and %s wires in the DEF %s: %d (%s)."
                .formatted(wiring, what, nets.length, example(nets)));
      }
    }
    if (!boxes.file().specialNets().isEmpty()) {
      notes.add(
          "The routes of special nets are dropped: "
              + String.join(", ", boxes.file().specialNets())
              + ".");
    }
    return notes;
  }

  /** The layers on which a solution has wires. */
  static BitSet wiredLayers(Grid grid, Solution solution) {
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

  private String example(int[] nets) {
    return layout.nets.get(nets[0]).name() + (nets.length > 1 ? ", ..." : "");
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
        tracks[layer] = (int) Math.min(Limits.CAPACITY, taken);
      }
    }
    return tracks;
  }

  private void refuseForeign() {
    int[] routed = Arrays.stream(inDef).filter(net -> boxes.count(net) > 0).toArray();
    int[] broken = Arrays.stream(routed).filter(net -> fates[net] == Fate.BROKEN).toArray();
    if (broken.length >= FOREIGN_NETS && 2 * broken.length > routed.length) {
      throw boxes
          .file()
          .error(
              broken[0],
              "does not join its pins, and nor do %d more of the file's %d nets"
                  .formatted(broken.length - 1, routed.length),
              "Check that these routes were made for this design, and for this placement of it.");
    }
  }
}
