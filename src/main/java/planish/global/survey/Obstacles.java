package planish.global.survey;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import planish.chip.Layout;
import planish.chip.Shape;
import planish.global.model.RealTracks;

/**
 * The metal that new wires must keep clear of.
 *
 * @param routed which nets have routes. Their ROUTED wires will be laid anew, so those are in
 *     nobody's way
 */
public record Obstacles(Layout layout, GCells cells, IntPredicate routed) {
  /** Lists the metal of one layer. */
  void on(int layer, Layout.Shapes sink) {
    layout.shapes(
        layer,
        (shape, kind, net) -> {
          if (kind != Layout.Kind.ROUTED_WIRE || !routed.test(net)) {
            sink.add(shape, kind, net);
          }
        });
  }

  /** How far the centre line of a wire must stay from other metal. */
  long margin(int layer) {
    return layout.metal(layer).width() / 2L + layout.metal(layer).spacing();
  }

  /** Lists where a wire's centre line may not be, and takes the number that each owner goes by. */
  public void keepOuts(int layer, IntUnaryOperator owner, RealTracks.KeepOuts sink) {
    long margin = margin(layer);
    on(
        layer,
        (shape, kind, net) -> {
          Shape near = shape.grown(margin, margin);
          sink.add(near.left(), near.bottom(), near.right(), near.top(), owner.applyAsInt(net));
        });
  }

  /** The DEF's tracks, blocked by these keep-outs. */
  public RealTracks tracks(RealTracks.Source keepOuts) {
    int[][] positions = new int[2 * layout.layers()][];
    Arrays.setAll(positions, i -> layout.tracks(i / 2, i % 2).toIntArray());
    return new RealTracks(cells.grid(), cells.geometry(layout.unitsPerMicron), positions, keepOuts);
  }
}
