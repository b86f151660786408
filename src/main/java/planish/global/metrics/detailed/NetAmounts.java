package planish.global.metrics.detailed;

/** The {@link Feature features} that belong to a net's route as a whole, or a change in them. */
public record NetAmounts(float length, int loops, int shortcuts) {
  public static final NetAmounts NONE = new NetAmounts(0, 0, 0);

  public NetAmounts less(NetAmounts other) {
    return new NetAmounts(length - other.length, loops - other.loops, shortcuts - other.shortcuts);
  }

  /** Adds these to amounts by {@link Feature#slot}. */
  public void addTo(double[] amounts) {
    amounts[Feature.LENGTH.slot()] += length;
    amounts[Feature.LOOPS.slot()] += loops;
    amounts[Feature.SHORTCUTS.slot()] += shortcuts;
  }
}
