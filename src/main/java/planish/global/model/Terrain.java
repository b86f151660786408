package planish.global.model;

import java.util.List;

/**
 * What a detailed router will find in each g-cell before any net is routed.
 *
 * @param clearTracks by node, the tracks that no metal blocks anywhere in the g-cell. Layer
 *     adjustments take none: they hold tracks back from the global router only
 * @param lowest the lowest layer on which the router plans wires. That is never the first, which it
 *     takes for the way to the pins
 * @param side of a usual g-cell, in design units
 */
public record Terrain(float[] clearTracks, List<Level> levels, int lowest, double side) {
  /** For a format that has no geometry. */
  public static final Terrain UNKNOWN = new Terrain(new float[0], List.of(), 0, 1);

  /**
   * One layer. A track through one g-cell counts 1.
   *
   * @param axis the direction of its wires
   * @param tracks how many a usual g-cell has, blocked or not
   * @param up the metal of a via that goes up
   * @param down that of one that comes from below
   * @param oneWay whether its rules forbid jogs across the tracks
   */
  public record Level(int axis, float tracks, Pad up, Pad down, boolean oneWay) {}

  /**
   * A via's metal on one layer.
   *
   * @param track how much it takes, with its spacing
   * @param along how far from its middle another wire must end, in design units
   * @param across how far from its middle another wire's centre line must pass
   */
  public record Pad(float track, int along, int across) {
    public static final Pad NONE = new Pad(0, 0, 0);
  }

  public boolean isKnown() {
    return !levels.isEmpty();
  }
}
