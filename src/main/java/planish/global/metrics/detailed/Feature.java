package planish.global.metrics.detailed;

import java.util.Locale;
import planish.global.model.Terrain;

/**
 * The amounts of which every expected figure is a weighted sum. Most belong to a node, and grow
 * with its <i>crowding</i> ρ: the track that wires, vias and pins want there, over what is clear.
 * One track is left out of that, since a wire does not crowd itself.
 */
public enum Feature {
  /** Wire between {@link NetPoints}, in sides of a g-cell. */
  LENGTH,
  /** The distance of pins from their g-cell's point. */
  STUBS,
  VIAS,
  /** Pins below {@link Terrain#lowest}, each of which needs a via. */
  PINS,
  /** Pins on a layer that carries wires. */
  PINS_HIGH,
  /** Pins under a layer that allows no jogs, so that every sidestep takes two vias. */
  PINS_ONE_WAY,
  /**
   * Pins below a layer that runs along the rows of cells, where it has few tracks for many pins.
   */
  PINS_ALONG_ROWS,
  /** See {@link TileLoops}, for this and the next. */
  LOOPS,
  SHORTCUTS,
  /** Ends of wires at a seam, times the share of tracks that is not clear. */
  SEAM_BLOCKED,
  /** Those ends, times the pins below for each clear track, times ρ. */
  SEAM_PINS,
  /** Those ends, times ρ³. */
  SEAM_CROWDED,
  /** Wire below {@link Terrain#lowest}. */
  WIRE_BELOW,
  /** Wire times the pins below for each clear track. */
  WIRE_PINS,
  /** Wire times the share of tracks that is not clear. */
  WIRE_BLOCKED,

  /** Wire times ρ³. */
  WIRE_CROWDED,
  /** Wire beyond the clear tracks. */
  WIRE_EXCESS,
  /** Pins below times ρ. */
  PINS_BUSY,
  /** Pins below times ρ³. */
  PINS_CROWDED,
  /** Ends of vias times ρ³. */
  VIAS_CROWDED,
  /**
   * The square of the track that each end of a via takes, times ρ: a large pad seldom finds a gap.
   */
  VIAS_BULKY,
  /** Vias above the two lowest layers for wires. No jog can take their place. */
  VIAS_HIGH,
  /** See {@link Jams}: a node's tracks, times the seventh power of its fill. */
  LAYER_JAMMED,
  /** The same, times the sixth power of its fill and that of the node above. */
  CROSSING_JAMMED,
  /** See {@link Pools}: their tracks, times the ninth power of how full they are. */
  POOL_BUSY,
  /** The same, with the thirteenth power. */
  POOL_JAMMED,
  /** Wire times its layer's capacitance to ground, in that of a typical wire. */
  GROUND,
  /** The same for its capacitance to one neighbour, times ρ. */
  COUPLING_BUSY;

  static final int COUNT = values().length;

  /** Its place in an array of amounts or rates. */
  @SuppressWarnings("EnumOrdinal") // An EnumMap would box each sum, on the hot path.
  public int slot() {
    return ordinal();
  }

  /** The name in the table of constants. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
