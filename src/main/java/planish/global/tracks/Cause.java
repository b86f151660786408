package planish.global.tracks;

/** What takes up track in a g-cell. */
public enum Cause {
  THROUGH_WIRES("through wires"),
  LOCAL_NETS("local nets"),
  PINS("pins"),
  VIAS("vias"),
  BLOCKAGE("blockage");

  private final String label;

  Cause(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }
}
