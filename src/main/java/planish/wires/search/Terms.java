package planish.wires.search;

import org.jspecify.annotations.Nullable;
import planish.chip.Shape;
import planish.wires.check.Violation;

/**
 * How a search weighs what lies in its way. Prices are in pitches of the cheapest wire.
 *
 * @param greed by how much the estimate of the cost to go is raised; 1 finds the cheapest path
 * @param entry the price of running into loose wiring; infinite if that is forbidden
 * @param overlap the price of each further step through it
 * @param margin how far a path may stray from what was cut, in pitches
 * @param hurdle a box whose border a path may cross only above the box's layer
 * @param dearLayer a layer on which wire costs several times as much, or −1
 * @param cure a violation that the new path must not have again
 */
public record Terms(
    float greed,
    float entry,
    float overlap,
    int margin,
    @Nullable Shape hurdle,
    int dearLayer,
    @Nullable Violation cure) {
  /** Terms that keep clear of all other wiring. */
  public static Terms clear(float greed, int margin) {
    return new Terms(greed, Float.POSITIVE_INFINITY, 0, margin, null, -1, null);
  }

  public Terms pushing(float entryPrice, float overlapPrice) {
    return new Terms(greed, entryPrice, overlapPrice, margin, hurdle, dearLayer, cure);
  }

  public Terms over(Shape box) {
    return new Terms(greed, entry, overlap, margin, box, dearLayer, cure);
  }

  public Terms avoiding(int layer) {
    return new Terms(greed, entry, overlap, margin, hurdle, layer, cure);
  }

  public Terms curing(Violation violation) {
    return new Terms(greed, entry, overlap, margin, hurdle, dearLayer, violation);
  }

  public boolean pushes() {
    return entry < Float.POSITIVE_INFINITY;
  }
}
