package planish.wires.work;

import java.util.function.Consumer;
import planish.wires.model.Wiring;

/** One step of a recipe. What it returns is checked again from scratch before it counts. */
public interface Stage {
  /** Takes a sink for a few words on how far it has come. */
  Wiring run(Wiring wiring, Setting setting, Windows windows, Consumer<String> progress);
}
