package planish.global.modelling;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import planish.chip.Antennas;
import planish.chip.Layout;
import planish.global.model.ChipFacts;
import planish.global.model.Design;
import planish.global.model.EarlierRun;
import planish.global.model.Grid;
import planish.global.model.Legality;
import planish.global.model.Netlist;
import planish.global.model.Reserve;
import planish.global.model.Solution;
import planish.global.survey.Capacities;
import planish.global.survey.GCells;
import planish.global.survey.LefAntennaRules;
import planish.global.survey.LefTechnology;
import planish.global.survey.Obstacles;
import planish.global.survey.Survey;
import planish.global.trees.NetBoxes;
import planish.global.trees.RouteFinder;
import planish.global.trees.Routes;

/**
 * Makes a design and a solution of a chip and the boxes that a router gave its nets.
 *
 * <p>Two parts of the design follow from the routes: the node at which each pin is joined and,
 * where the set-up names none, the layers that are open to wires. Both are worked out from links
 * alone, and so come out the same for a refined solution as for its segments read again.
 */
public final class ChipModel {
  private final Layout layout;
  private final GCells cells;
  private final NetBoxes boxes;
  private final RoutingSetup setup;
  private final Obstacles obstacles;
  private final Capacities capacities;
  private final Reserve reserve;
  private final Routes routes;
  private final Antennas antennas;

  /** By the lowest layer surveyed. */
  private final Map<Integer, Survey> surveys = new ConcurrentHashMap<>();

  public ChipModel(Layout layout, GCells cells, NetBoxes boxes, RoutingSetup setup) {
    this.layout = layout;
    this.cells = cells;
    this.boxes = boxes;
    this.setup = setup;
    obstacles =
        new Obstacles(
            layout, cells, net -> boxes.count(net) > 0 && !layout.nets.get(net).special());
    BitSet given = setup.signalLayers();
    BitSet signal = given != null ? given : boxes.spannedLayers();
    BitSet open = setup.withClockLayers(signal);
    Function<float[], Capacities> count =
        shares -> Capacities.count(layout, cells, open, given != null, shares, obstacles.routed());
    Capacities counted = count.apply(setup.adjustments());
    int top = given != null ? open.length() - 1 : layout.layers() - 1;
    routes = new Routes(layout, cells, boxes, top, counted.byEdge(), legality(signal));
    int[] adjusted = counted.byEdge().clone();
    if (setup.free().byEdge().length > 0) {
      int[] use = routes.use(boxes);
      Arrays.setAll(
          adjusted, edge -> setup.free().capacity(edge, counted.byEdge()[edge], use[edge]));
    }
    int[] inForce = setup.spendReserve() ? count.apply(setup.withoutReserve()).byEdge() : adjusted;
    for (int edge = 0; edge < inForce.length; edge++) {
      // What the router holds back beyond its layer adjustments stays held.
      inForce[edge] =
          adjusted[edge] < counted.byEdge()[edge]
              ? adjusted[edge]
              : Math.max(adjusted[edge], inForce[edge]);
    }
    capacities = new Capacities(counted.layers(), inForce);
    reserve =
        new Reserve(
            !Arrays.equals(setup.adjustments(), setup.withoutReserve()),
            setup.spendReserve() ? adjusted : null);
    antennas = LefAntennaRules.of(layout);
  }

  public Layout layout() {
    return layout;
  }

  public GCells cells() {
    return cells;
  }

  public NetBoxes boxes() {
    return boxes;
  }

  public Routes routes() {
    return routes;
  }

  /**
   * The design that a solution is routed against.
   *
   * @param leftOut see {@link ChipFacts#leftOut}
   */
  public Design design(Solution solution, EarlierRun earlier, Predicate<String> leftOut) {
    BitSet given = setup.signalLayers();
    BitSet signal = given != null ? given : Routes.wiredLayers(cells.grid(), solution);
    Capacities open = capacities.only(setup.withClockLayers(signal), cells.grid());
    Netlist nets = routes.netlist(solution);
    return new Design(
        cells.grid(),
        cells.geometry(layout.unitsPerMicron),
        open.layers(),
        open.byEdge(),
        obstacles.tracks((layer, sink) -> obstacles.keepOuts(layer, routes::inNetlist, sink)),
        new ChipFacts(
            legality(signal),
            survey(signal).terrain(),
            antennas,
            reserve,
            earlier,
            this::pinNames,
            this::pinOwner,
            leftOut),
        nets,
        LefTechnology.of(layout, cells),
        routes.rules(nets));
  }

  /** The design of a refined solution, with the technology and rules that it was refined under. */
  public Design designAfter(Design old, Solution refined) {
    return design(refined, old.facts().earlier(), old.facts().leftOut())
        .withTechnology(old.technology())
        .withRules(old.rules());
  }

  /**
   * A copy of a solution in which each local net has its vias, even if it was free to lose them.
   */
  public Solution withLocalVias(Design design, Solution refined) {
    Solution solution = refined.copy();
    for (int net = 0; net < solution.nets(); net++) {
      int[] input = routes.links(routes.inDef(net));
      if (input != solution.route(net)
          && Arrays.stream(input).allMatch(Grid::isVia)
          && design.nets().isLocal(net)
          && routes.fate(routes.inDef(net)) == RouteFinder.Fate.WHOLE) {
        solution.setRoute(net, input);
      }
    }
    return solution;
  }

  private List<String> pinNames(int net) {
    return layout.nets.get(net).terminals().stream().map(Layout.Terminal::name).toList();
  }

  private String pinOwner(int net, int pin) {
    List<Layout.Terminal> terminals = layout.nets.get(net).terminals();
    return pin >= terminals.size() || terminals.get(pin).component().isPort()
        ? ""
        : terminals.get(pin).component().name();
  }

  private Survey survey(BitSet signal) {
    int lowest = setup.withClockLayers(signal).nextSetBit(0);
    return surveys.computeIfAbsent(
        lowest < 0 ? layout.layers() : lowest, layer -> new Survey(obstacles, layer));
  }

  private Legality legality(BitSet signal) {
    return survey(signal)
        .legality(
            (net, layer) ->
                signal.get(layer)
                    || (setup.clockLayers().get(layer) && layout.nets.get(net).clock()),
            signal.length() - 1);
  }
}
