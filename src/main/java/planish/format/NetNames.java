package planish.format;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds nets by name. Tools differ on backslashes, so {@code a\[3\]} also answers to a[3]. */
public final class NetNames {
  private final int count;
  private final IntFunction<String> nameOf;
  private final ToIntFunction<String> exactly;
  private @Nullable Map<String, Integer> unescaped;
  private int last = -1;

  /** Takes the number of nets, their names, and the net of exactly a name or else −1. */
  public NetNames(int count, IntFunction<String> nameOf, ToIntFunction<String> exactly) {
    this.count = count;
    this.nameOf = nameOf;
    this.exactly = exactly;
  }

  /** The net, or −1 if there is none or, without backslashes, more than one. */
  public int find(String name) {
    // Files mostly list the nets in the design's order, and a look-up misses the cache.
    int net =
        last + 1 < count && nameOf.apply(last + 1).equals(name)
            ? last + 1
            : exactly.applyAsInt(name);
    if (net >= 0) {
      last = net;
      return net;
    }
    if (unescaped == null) {
      unescaped = new HashMap<>();
      for (int n = 0; n < count; n++) {
        unescaped.merge(bare(nameOf.apply(n)), n, (a, b) -> -1);
      }
    }
    return unescaped.getOrDefault(bare(name), -1);
  }

  /** The nets that a name stands for, or else a pattern in which * is any text and ? one letter. */
  public int[] matching(String typed) {
    int named = find(typed);
    if (named >= 0) {
      return new int[] {named};
    }
    String glob = bare(typed);
    return IntStream.range(0, count)
        .filter(net -> matches(glob, bare(nameOf.apply(net))))
        .toArray();
  }

  /**
   * Brackets are plain letters here, unlike in the JDK's globs, since bus names are full of them.
   */
  private static boolean matches(String glob, String name) {
    int g = 0;
    int star = -1;
    int resume = 0;
    for (int n = 0; n < name.length(); ) {
      if (g < glob.length() && glob.charAt(g) == '*') {
        star = g++;
        resume = n;
      } else if (g < glob.length() && (glob.charAt(g) == '?' || glob.charAt(g) == name.charAt(n))) {
        g++;
        n++;
      } else if (star >= 0) {
        g = star + 1;
        n = ++resume;
      } else {
        return false;
      }
    }
    return glob.substring(g).chars().allMatch(c -> c == '*');
  }

  /** A name without its backslashes. */
  public static String bare(String name) {
    return name.replace("\\", "");
  }

  /** What a map has for a name, or null. Tools differ on which brackets get a backslash. */
  public static <T> @Nullable T lookUp(Map<String, T> byName, String name) {
    T found = byName.get(name);
    found = found != null ? found : byName.get(bare(name));
    return found != null ? found : byName.get(bare(name).replace("[", "\\[").replace("]", "\\]"));
  }
}
