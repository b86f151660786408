package planish.model;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Map;

/** What the user asks for single nets. Most nets have the {@link Rule#PLAIN} rule. */
public final class NetRules {
  public static final NetRules NONE = new NetRules(Map.of());

  /**
   * The orders for one net.
   *
   * @param weight how much its delay counts against another net's
   * @param weighted whether the user gave that weight, which puts a limit on its slowing
   * @param driver which of its pins drives, counted from 0
   * @param lowest the lowest layer for its wires, from 0
   * @param highest the highest
   * @param frozen whether its route must stay as it came
   * @param critical whether its slack is negative, so that it may not slow at all
   */
  public record Rule(
      double weight,
      boolean weighted,
      int driver,
      int lowest,
      int highest,
      boolean frozen,
      boolean critical) {
    public static final Rule PLAIN = new Rule(1, false, 0, 0, Integer.MAX_VALUE, false, false);

    public Rule withFrozen(boolean frozen) {
      return new Rule(weight, weighted, driver, lowest, highest, frozen, critical);
    }

    public boolean allows(int layer) {
      return lowest <= layer && layer <= highest;
    }

    public boolean hasDirective() {
      return lowest != PLAIN.lowest || highest != PLAIN.highest;
    }
  }

  private final Int2ObjectOpenHashMap<Rule> rules;

  /** Takes the rules by net. */
  public NetRules(Map<Integer, Rule> rules) {
    this.rules = new Int2ObjectOpenHashMap<>(rules);
  }

  public Rule of(int net) {
    return rules.getOrDefault(net, Rule.PLAIN);
  }

  public boolean hasDirectives() {
    return rules.values().stream().anyMatch(Rule::hasDirective);
  }
}
