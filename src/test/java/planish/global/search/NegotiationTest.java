package planish.global.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import planish.global.cost.Term;
import planish.global.work.Excess;
import planish.global.work.Workspace;
import planish.testing.Bench;
import planish.testing.Sketch;

class NegotiationTest {
  /**
   * Four nets cross one boundary, on layers 0, 2, 4 and 6 of one track each. The last three each
   * take the place of the one before, but the first never leaves. Layer 8 is free.
   */
  @ParameterizedTest
  @CsvSource({"true,8,4", "false,4,6"})
  void aNetThatMustGoBackSendsOthersBackOnlyIfTheyCannotMakeRoom(
      boolean makesRoom, int third, int fourth) {
    Workspace work = Bench.of(onLayers(0, 2, 4, 6), Map.of(Term.WIRE, 1.0));
    Negotiation.run(
        work,
        new Negotiation.Schedule(1, 1, 1, 0),
        false,
        (nets, squeeze) -> {
          for (int net = 1; squeeze == 0 && net < 4; net++) {
            move(work, net, 2 * net - 2);
          }
          if (makesRoom && Arrays.stream(Excess.nets(work, nets)).anyMatch(net -> net == 2)) {
            move(work, 2, 8);
          }
        });
    int[] layers = {0, 2, third, fourth};
    for (int net = 0; net < layers.length; net++) {
      assertArrayEquals(routeOn(layers[net]), work.solution().route(net), "net " + net);
    }
  }

  private static void move(Workspace work, int net, int layer) {
    work.commits().force(work.view(0, net).moveTo(routeOn(layer)));
  }

  private static int[] routeOn(int layer) {
    return onLayers(layer).solution().route(0);
  }

  private static Sketch onLayers(int... layers) {
    Sketch sketch = new Sketch(2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1);
    for (int layer : layers) {
      sketch.net("n" + layer, 0, 0, 0, 1, 0, 0).path(0, 0, 0, 0, 0, layer, 1, 0, layer, 1, 0, 0);
    }
    return sketch;
  }
}
