package planish.api;

import planish.global.report.Prognosis;

/**
 * How OpenROAD's detailed router is expected to end on the guides of a DEF.
 *
 * @param reason why, as sentences for the user
 * @param nextStep what to do about it, likewise
 */
public record Verdict(Outlook outlook, String reason, String nextStep) {
  /** From the best to the worst. */
  public enum Outlook {
    /** Clean by pass 5. */
    EASY,
    /** Clean by pass 20. */
    SLOW,
    /** Still dirty then. */
    UNLIKELY
  }

  static Verdict of(Prognosis prognosis) {
    return new Verdict(
        Outlook.valueOf(prognosis.outlook().name()), prognosis.reason(), prognosis.nextStep());
  }
}
