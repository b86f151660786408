package planish.wires.search;

public final class Tune {
  public static float f(String n, double d) {
    return Float.parseFloat(System.getProperty(n, "" + d));
  }

  public static final float JOG = f("jog", 1.1),
      JOGO = f("jogo", 0.5),
      DIAG = f("diag", 0.8),
      BEND = f("bend", 0.2),
      PATCH = f("patch", 0.3),
      SHADOW = f("shadow", 1),
      HFREE = f("hfree", 0.3),
      MARGIN = f("margin", 8);
  public static final java.util.Map<String, java.util.concurrent.atomic.LongAdder> N =
      new java.util.concurrent.ConcurrentSkipListMap<>();

  public static void n(String k, long v) {
    N.computeIfAbsent(k, x -> new java.util.concurrent.atomic.LongAdder()).add(v);
  }
}
