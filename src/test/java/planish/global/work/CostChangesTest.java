package planish.global.work;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Map;
import org.junit.jupiter.api.Test;
import planish.global.cost.Term;
import planish.testing.Bench;
import planish.testing.Sketch;

class CostChangesTest {
  @Test
  void onlyNetsWhoseSurroundingsChangedAreTriedAgain() {
    Sketch sketch = new Sketch(6, 6, 2, 2, 2);
    sketch.net("moved", 0, 0, 0, 3, 0, 0).path(0, 0, 0, 0, 0, 2, 3, 0, 2, 3, 0, 0);
    sketch.net("beside", 0, 0, 0, 3, 0, 0).path(0, 0, 0, 3, 0, 0);
    sketch.net("far", 0, 5, 0, 3, 5, 0).path(0, 5, 0, 3, 5, 0);
    Workspace work = Bench.of(sketch, Map.of(Term.PENALTY, 1.0));
    CostChanges changes = new CostChanges(work, 0.01);
    int[] all = {0, 1, 2};
    assertArrayEquals(all, changes.next(all));
    assertArrayEquals(new int[0], changes.next(all));
    work.commits().force(work.view(0, 0).moveTo(work.solution().route(1).clone()));
    assertArrayEquals(new int[] {0, 1}, changes.next(all));
    assertArrayEquals(all, new CostChanges(work, 0).next(all));
  }
}
