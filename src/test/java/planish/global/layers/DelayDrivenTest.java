package planish.global.layers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import planish.global.cost.Term;
import planish.global.files.TechnologyFile;
import planish.global.metrics.Figure;
import planish.global.metrics.Score;
import planish.global.model.Design;
import planish.global.model.EdgeUse;
import planish.global.model.Grid;
import planish.global.model.WireType;
import planish.global.work.Workspace;
import planish.testing.Bench;
import planish.testing.Sketch;

class DelayDrivenTest {
  private static final Map<Term, Double> FOR_DELAY = Map.of(Term.VIA, 1.0, Term.DELAY, 30.0);

  @Test
  void takesTheOneFastTrackFromALightNetForAHeavyOne() {
    Sketch sketch = new Sketch(21, 1, 1, 1, 0, 1, 1);
    sketch.net("light", 0, 0, 0, 20, 0, 0).path(0, 0, 0, 0, 0, 4, 20, 0, 4, 20, 0, 0);
    sketch.net("heavy", 0, 0, 0).path(0, 0, 0, 20, 0, 0);
    for (int sink = 0; sink < 10; sink++) {
      sketch.pinAt(2050, 50, 0);
    }
    Workspace work = Bench.of(sketch, FOR_DELAY);
    Score before = Bench.score(work);
    new DelayDriven(5, 4, true).run(work);
    Score after = Bench.score(work);
    assertEquals(0, after.get(Figure.TOTAL_OVERFLOW));
    assertEquals(0, work.solution().vias(0));
    assertTrue(after.get(Figure.DELAY_MAX) < 0.6 * before.get(Figure.DELAY_MAX));
  }

  @Test
  void widensWiresNearTheDriverWhereTracksAreSpare() {
    Sketch sketch = new Sketch(21, 1, 2, 1, 1, 1, 1, 1).capacity(3, 0, 0, 1);
    sketch.net("a", 0, 0, 0, 20, 0, 0, 20, 0, 0, 20, 0, 0).path(0, 0, 0, 20, 0, 0);
    Design design = sketch.design();
    design =
        design.withTechnology(TechnologyFile.read(Path.of("golden/tech.csv"), design.layers()));
    Workspace work = Bench.of(design, sketch.solution(), FOR_DELAY);
    double before = Bench.score(work).get(Figure.DELAY_MAX);
    new WideWires(0.5).run(work);

    int[] use = EdgeUse.of(design, work.solution()).use();
    for (int x = 0; x < 20; x++) {
      int link = Grid.link(design.grid().node(x, 0, 0), Grid.X);
      boolean parallel = x < 10 && x != 3;
      assertEquals(
          parallel ? WireType.PARALLEL : WireType.DEFAULT, work.solution().wireType(0, link));
      assertEquals(parallel ? 2 : 1, use[Grid.edgeOf(link)]);
    }
    assertTrue(Bench.score(work).get(Figure.DELAY_MAX) < 0.9 * before);
  }
}
