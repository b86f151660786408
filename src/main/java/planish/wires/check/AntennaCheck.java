package planish.wires.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import planish.chip.Antennas;
import planish.chip.Axis;
import planish.chip.Cell;
import planish.chip.Shape;
import planish.wires.metal.Region;
import planish.wires.model.Levels;
import planish.wires.model.Part;
import planish.wires.model.Pin;
import planish.wires.model.RoutedChip;

/** Counts antenna ratios on real wires, as OpenROAD's {@code check_antennas} does. */
public final class AntennaCheck {
  /**
   * How near a net is to its antenna ratios.
   *
   * @param share the largest of any gate's ratios, over its limit; above 1 is a violation
   * @param excess the sum of what all gates' shares have above {@link #SAFE}
   * @param island the metal that gives the largest share, if the net has a gate
   */
  public record Finding(double share, double excess, NetMetal.@Nullable Island island) {
    public static final Finding NONE = new Finding(0, 0, null);

    public boolean violates() {
      return share > 1;
    }
  }

  /**
   * The share up to which a move may take a net. The rest is a margin for checkers that count
   * otherwise.
   */
  public static final double SAFE = 0.95;

  private final RoutedChip chip;

  /** By level, the rules that limit anything. */
  private final List<List<Antennas.Rule>> rules = new ArrayList<>();

  private final boolean anyRule;

  public AntennaCheck(RoutedChip chip) {
    this.chip = chip;
    for (int layer = 0; layer < chip.layers(); layer++) {
      rules.add(chip.metal(layer).antennas());
      rules.add(Stream.ofNullable(chip.layout.library.cutAntennas.get(layer)).toList());
    }
    anyRule = rules.stream().flatMap(List::stream).anyMatch(Antennas.Rule::limits);
  }

  /**
   * The finding for a net with these parts. One that is safe by a rough count has its share too
   * high.
   */
  public Finding roughly(int net, List<Part> parts) {
    double most = bound(net, parts);
    return most <= SAFE ? new Finding(most, 0, null) : of(new NetMetal(chip, net, parts), net);
  }

  /** A share that no gate can pass: all wiring on the smallest gate, with the least relief. */
  private double bound(int net, List<Part> parts) {
    double gate = Double.POSITIVE_INFINITY;
    double diffusion = 0;
    for (Pin pin : chip.pins(net)) {
      Cell.Pin cell = pin.terminal().pin();
      gate = isGate(cell) ? Math.min(gate, cell.gate()) : gate;
      diffusion += cell.diffusion();
    }
    if (!anyRule || gate == Double.POSITIVE_INFINITY) {
      return 0;
    }
    double[] areas = new double[2 * rules.size()];
    for (Part part : parts) {
      part.draw(
          (level, shape) -> {
            areas[2 * level] += (double) shape.area();
            areas[2 * level + 1] += 2.0 * (double) (shape.size(Axis.X) + shape.size(Axis.Y));
          });
    }
    double most = 0;
    for (double joined : new double[] {0, diffusion}) {
      double[] sums = new double[8];
      for (int level = 0; level < rules.size(); level++) {
        most =
            Math.max(
                most, share(level, areas[2 * level], areas[2 * level + 1], gate, joined, sums));
      }
    }
    return most;
  }

  public Finding of(NetMetal metal, int net) {
    List<Pin> pins = chip.pins(net);
    double[][] sums = new double[pins.size()][8];
    double[] shares = new double[pins.size()];
    double most = 0;
    NetMetal.Island worst = null;
    for (NetMetal.Island island : anyRule ? metal.islands() : List.<NetMetal.Island>of()) {
      double gates = 0;
      double diffusion = 0;
      for (int pin : island.pins()) {
        gates += pins.get(pin).terminal().pin().gate();
        diffusion += pins.get(pin).terminal().pin().diffusion();
      }
      if (gates == 0) {
        continue;
      }
      double area = 0;
      double perimeter = 0;
      for (List<Shape> group : Region.groups(island.shapes())) {
        Region region = new Region(group);
        area += (double) region.area();
        perimeter += (double) region.perimeter();
      }
      for (int pin : island.pins()) {
        if (isGate(pins.get(pin).terminal().pin())) {
          double share = share(island.level(), area, perimeter, gates, diffusion, sums[pin]);
          shares[pin] = Math.max(shares[pin], share);
          worst = share > most ? island : worst;
          most = Math.max(most, share);
        }
      }
    }
    return new Finding(
        most, Arrays.stream(shares).map(share -> Math.max(0, share - SAFE)).sum(), worst);
  }

  /**
   * The share of its limits that some metal on a level takes.
   *
   * @param sums a gate's ratios so far, to which these are added: for metal and cuts, top and
   *     sides, and without and with the relief by diffusion
   */
  private double share(
      int level, double area, double perimeter, double gates, double diffusion, double[] sums) {
    double most = 0;
    for (Antennas.Rule rule : rules.get(level)) {
      double size =
          chip.microns(
              chip.microns(
                  rule.side() ? perimeter * chip.metal(Levels.layer(level)).thickness() : area));
      double plain = rule.ratio(size, gates, diffusion);
      double relieved = rule.diffusionRatio(size, gates, diffusion);
      int at = (Levels.isCut(level) ? 4 : 0) + (rule.side() ? 2 : 0);
      sums[at] += plain;
      sums[at + 1] += relieved;
      most =
          Math.max(
              most,
              Math.max(
                  rule.own().share(plain, relieved, diffusion),
                  rule.cumulative().share(sums[at], sums[at + 1], diffusion)));
    }
    return most;
  }

  private static boolean isGate(Cell.Pin pin) {
    return pin.gate() > 0 && pin.role() == Cell.Role.LISTENS;
  }
}
