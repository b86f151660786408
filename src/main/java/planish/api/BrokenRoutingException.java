package planish.api;

/**
 * A routing that cannot be refined, since nets miss a pin or fall apart. The message names some.
 */
public final class BrokenRoutingException extends PlanishException {
  private static final long serialVersionUID = 1;

  BrokenRoutingException(RuntimeException cause) {
    super(cause);
  }
}
