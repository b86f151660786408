package planish.global.metrics.detailed;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import planish.format.NetNames;
import planish.global.files.lefdef.Sample;
import planish.global.model.Design;
import planish.global.model.Grid;

class NetPointsTest {
  private static final double SIDE = 3000;

  @TempDir Path folder;

  /** The pins of n2 are at (5000, 6600) and (11000, 6600), in g-cells (1, 2) and (3, 2). */
  @Test
  void aWireRunsBetweenPinsOrElseBetweenCentres() {
    Design design = new Sample(folder).read().design();
    NetPoints points =
        new NetPoints(design)
            .of(
                new NetNames(design.nets().size(), design.nets()::name, design.nets()::find)
                    .find("n2"));
    int first = 2 * design.grid().columns() + 1;
    assertEquals(2500 / SIDE, points.length(first, first + 1), 1e-6);
    assertEquals(3500 / SIDE, points.length(first + 1, first + 2), 1e-6);
    assertEquals(3900 / SIDE, points.length(first, first + design.grid().columns()), 1e-6);
    assertEquals(0, points.length(Grid.link(design.grid().node(1, 2, 0), Grid.UP)));
  }

  /** The pins of near are at (23000, 4200) and (22800, 3800). */
  @Test
  void pinsOfOneGcellMeetHalfway() {
    Design design = new Sample(folder).read().design();
    int net =
        new NetNames(design.nets().size(), design.nets()::name, design.nets()::find).find("near");
    assertEquals(300 / SIDE, new NetPoints(design).of(net).stub(design.nets().firstPin(net)), 1e-6);
  }
}
