package planish.global.pipeline;

import java.util.Map;
import planish.global.metrics.Figures;

/**
 * What one stage did.
 *
 * @param serialSeconds the part of its time in which there was work for one thread only
 * @param figures of the solution that it left, kept or not
 * @param kept whether its work is part of the answer
 * @param why the reason that it is not, or empty
 * @param findings further numbers that it found, by name
 */
public record StageLog(
    String name,
    double seconds,
    double serialSeconds,
    Figures figures,
    boolean kept,
    String why,
    Map<String, Double> findings) {

  /** This log of a second try, with the time of the first added. */
  StageLog after(StageLog first) {
    return new StageLog(
        name,
        seconds + first.seconds,
        serialSeconds + first.serialSeconds,
        figures,
        kept,
        why,
        findings);
  }

  StageLog dropped(String reason) {
    return kept
        ? new StageLog(name, seconds, serialSeconds, figures, false, reason, findings)
        : this;
  }
}
