package planish.api;

import java.util.function.Supplier;
import planish.format.InputException;
import planish.global.pipeline.BrokenSolutionException;

/** A file or setting that cannot be used. The message says where, why, and what to do. */
public sealed class PlanishException extends RuntimeException permits BrokenRoutingException {
  private static final long serialVersionUID = 1;

  PlanishException(RuntimeException cause) {
    super(cause.getMessage(), cause);
  }

  /** Does a job, and turns the failures of other packages into those of this one. */
  static <T> T around(Supplier<T> job) {
    try {
      return job.get();
    } catch (InputException e) {
      throw new PlanishException(e);
    } catch (BrokenSolutionException e) {
      throw new BrokenRoutingException(e);
    }
  }
}
