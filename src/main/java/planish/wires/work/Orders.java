package planish.wires.work;

import java.util.Arrays;
import planish.wires.model.RoutedChip;

/** What the user asks for single nets, by net. */
public final class Orders {
  /** Whether a net may move. */
  public enum Leave {
    UNSAID,
    FROZEN,
    FREE
  }

  public final Leave[] leave;

  /** How much its capacitance counts. */
  public final float[] weights;

  /** The layers on which it may get new wire. */
  public final int[] lowest;

  public final int[] highest;

  /** No orders. */
  public Orders(RoutedChip chip) {
    leave = new Leave[chip.nets()];
    weights = new float[chip.nets()];
    lowest = new int[chip.nets()];
    highest = new int[chip.nets()];
    Arrays.fill(leave, Leave.UNSAID);
    Arrays.fill(weights, 1);
    Arrays.fill(highest, chip.layers() - 1);
  }
}
