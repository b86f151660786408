package planish.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import planish.cli.Main;

/** A run of the command line inside the test's own process. */
public record Call(int code, String out, String err) {
  public static Call of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    int code = Main.run(words, new PrintWriter(out), new PrintWriter(err));
    return new Call(code, out.toString(), err.toString());
  }

  /** The same for a call that must succeed. */
  public static Call done(Object... arguments) {
    Call call = of(arguments);
    assertEquals(0, call.code, call.err);
    return call;
  }
}
