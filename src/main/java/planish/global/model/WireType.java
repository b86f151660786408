package planish.global.model;

/** How a wire is drawn. Those other than the default have less resistance and take more tracks. */
public enum WireType {
  DEFAULT("default", 0),
  /** Two default wires side by side, for layers whose patterning allows one width only. */
  PARALLEL("parallel", 1),
  /** One wire of a non-default rule, with its wider spacing. */
  WIDE("wide", 2);

  private final String label;
  private final int extraTracks;

  WireType(String label, int extraTracks) {
    this.label = label;
    this.extraTracks = extraTracks;
  }

  public String label() {
    return label;
  }

  public int extraTracks() {
    return extraTracks;
  }
}
