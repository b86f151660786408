package planish.chip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A MACRO of the LEF, with its shapes measured from its lower left corner.
 *
 * @param block whether it is a block or a pad, and no standard cell
 * @param pins by name, in the order of the file
 * @param cuts those among its obstructions
 * @param margins by layer, the width that its obstructions count as, and the spacing that they ask
 */
public record Cell(
    String name,
    int width,
    int height,
    boolean block,
    Map<String, Pin> pins,
    List<Shape> obstructions,
    List<Shape> cuts,
    Map<Integer, Library.WireRule> margins,
    int layerMask) {

  public Cell(
      String name,
      int width,
      int height,
      boolean block,
      Map<String, Pin> pins,
      List<Shape> obstructions,
      List<Shape> cuts,
      Map<Integer, Library.WireRule> margins) {
    this(
        name,
        width,
        height,
        block,
        pins,
        obstructions,
        cuts,
        margins,
        layerMask(pins, obstructions));
  }

  /** Whether it has any metal on a layer. */
  public boolean uses(int layer) {
    return (layerMask >> layer & 1) != 0;
  }

  private static int layerMask(Map<String, Pin> pins, List<Shape> obstructions) {
    return Stream.concat(
            obstructions.stream(), pins.values().stream().flatMap(pin -> pin.shapes().stream()))
        .mapToInt(shape -> 1 << shape.layer())
        .reduce(0, (a, b) -> a | b);
  }

  /** What a pin does to its net, from the likeliest driver to the least likely. */
  public enum Role {
    DRIVES,
    EITHER,
    LISTENS
  }

  /**
   * A pin of a cell, or of the design.
   *
   * @param index its number in the cell
   * @param portEnds for each of its ports, one past its last shape
   * @param unknownLayer a layer that it uses and no LEF defines, or ""
   * @param gate the area of the gates on it, in µm²
   * @param diffusion the same for diffusion
   */
  public record Pin(
      String name,
      int index,
      Role role,
      boolean clock,
      List<Shape> shapes,
      List<Shape> cuts,
      int[] portEnds,
      String unknownLayer,
      float gate,
      float diffusion) {
    /** This pin with the ports of another part of it. */
    public Pin and(Pin part) {
      List<Shape> all = new ArrayList<>(shapes);
      all.addAll(part.shapes);
      IntStream later = Arrays.stream(part.portEnds).map(end -> end + shapes.size());
      int[] ends = IntStream.concat(Arrays.stream(portEnds), later).toArray();
      String unknown = unknownLayer.isEmpty() ? part.unknownLayer : unknownLayer;
      return new Pin(
          name,
          index,
          role,
          clock || part.clock,
          all,
          Stream.concat(cuts.stream(), part.cuts.stream()).collect(Collectors.toList()),
          ends,
          unknown,
          Math.max(gate, part.gate),
          Math.max(diffusion, part.diffusion));
    }
  }
}
