package planish.global.pipeline;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import planish.format.RecipeTable;
import planish.global.bounds.WirelengthBound;
import planish.global.layers.AntennaLayers;
import planish.global.layers.DelayDriven;
import planish.global.layers.EdgeSetLp;
import planish.global.layers.FewestVias;
import planish.global.layers.NegotiatedLayers;
import planish.global.layers.ViaAwareDp;
import planish.global.layers.ViaLowerBound;
import planish.global.layers.WideWires;
import planish.global.search.BranchSearch;
import planish.global.search.Negotiation;
import planish.global.spread.NegotiatedReroute;
import planish.global.spread.Reroute;
import planish.global.spread.SubregionLp;
import planish.global.work.Stage;

/** Every kind of stage that a recipe can name, with its keys, their defaults and their ranges. */
final class StageKinds {
  static final String WIDE_WIRES = "wide-wires";

  private static final int MOST_PASSES = 1000;
  private static final double LEVEL_RATIO = 0.5;
  private static final Map<String, Function<RecipeTable, Stage>> KINDS = new LinkedHashMap<>();

  static {
    KINDS.put("layer-dp", keys -> new ViaAwareDp(passes(keys)));
    KINDS.put("layer-negotiation", keys -> new NegotiatedLayers(schedule(keys)));
    KINDS.put(
        "fewest-vias", keys -> new FewestVias(bound(keys), new NegotiatedLayers(schedule(keys))));
    KINDS.put("via-bound", StageKinds::bound);
    KINDS.put(
        "wirelength-bound", keys -> new WirelengthBound(keys.integer("steps", 40, 0, MOST_PASSES)));
    KINDS.put(
        "antenna-layers",
        keys -> new AntennaLayers(keys.number("worth", AntennaLayers.USUAL_WORTH, 0, 1000)));
    KINDS.put("edge-set-lp", keys -> new EdgeSetLp(passes(keys)));
    KINDS.put(
        "delay-driven",
        keys ->
            new DelayDriven(
                keys.integer("weighting_rounds", 5, 0, MOST_PASSES),
                keys.number("weight_step", 4, 0, 1000),
                keys.flag("coupling", true)));
    KINDS.put(WIDE_WIRES, keys -> new WideWires(keys.number("level_ratio", LEVEL_RATIO, 0, 1)));
    KINDS.put(
        "reroute",
        keys -> new Reroute(passes(keys), reach(keys), keys.flag("layers", true), skipBelow(keys)));
    KINDS.put(
        "negotiation",
        keys ->
            new NegotiatedReroute(
                schedule(keys), reach(keys), keys.flag("repair", false), skipBelow(keys)));
    KINDS.put(
        "subregion-lp",
        keys ->
            new SubregionLp(
                keys.integer("side", 20, 2, 200),
                keys.number("coverage", 0.25, 0, 1),
                keys.integer("rounds", 20, 1, MOST_PASSES),
                keys.integer("critical_nets", 200, 1, 100_000),
                keys.flag("duals", true),
                keys.integer("nodes", 50, 1, 1_000_000),
                keys.flag("rounding", false),
                keys.flag("checked", true)));
  }

  private StageKinds() {}

  static Collection<String> names() {
    return KINDS.keySet();
  }

  static Stage make(String kind, RecipeTable keys) {
    return Objects.requireNonNull(KINDS.get(kind)).apply(keys);
  }

  static Stage defaultWideWires() {
    return new WideWires(LEVEL_RATIO);
  }

  private static int passes(RecipeTable keys) {
    return keys.integer("passes", 1, 1, MOST_PASSES);
  }

  private static double skipBelow(RecipeTable keys) {
    return keys.number("skip_below", 0, 0, 1000);
  }

  private static ViaLowerBound bound(RecipeTable keys) {
    return new ViaLowerBound(keys.integer("steps", 100, 1, 100 * MOST_PASSES));
  }

  private static BranchSearch.Reach reach(RecipeTable keys) {
    return new BranchSearch.Reach(
        keys.integer("margin", 3, 0, 100),
        keys.integer("span", 40, 1, 1000),
        keys.number("greed", 0.5, 0, 2));
  }

  private static Negotiation.Schedule schedule(RecipeTable keys) {
    return new Negotiation.Schedule(
        keys.integer("rounds", 8, 0, MOST_PASSES),
        keys.number("first_excess", 0.3, 0.001, 100),
        keys.number("last_excess", 2, 0.001, 100),
        keys.number("price_step", 0.2, 0, 100));
  }
}
