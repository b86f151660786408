package planish.format;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import planish.model.Netlist;

/** Finds nets by name. Tools differ on backslashes, so {@code a\[3\]} also answers to a[3]. */
public final class NetNames {
  private final Netlist nets;
  private @Nullable Map<String, Integer> unescaped;
  private int last = -1;

  public NetNames(Netlist nets) {
    this.nets = nets;
  }

  /** The net, or −1 if there is none or, without backslashes, more than one. */
  public int find(String name) {
    // Files mostly list the nets in the design's order, and a look-up misses the cache.
    int net =
        last + 1 < nets.size() && nets.name(last + 1).equals(name) ? last + 1 : nets.find(name);
    if (net >= 0) {
      last = net;
      return net;
    }
    if (unescaped == null) {
      unescaped = new HashMap<>();
      for (int n = 0; n < nets.size(); n++) {
        unescaped.merge(bare(nets.name(n)), n, (a, b) -> -1);
      }
    }
    return unescaped.getOrDefault(bare(name), -1);
  }

  /** A name without its backslashes. */
  public static String bare(String name) {
    return name.replace("\\", "");
  }
}
