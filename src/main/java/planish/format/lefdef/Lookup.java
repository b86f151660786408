package planish.format.lefdef;

import java.util.BitSet;
import planish.chip.Library;
import planish.chip.Metal;
import planish.chip.Via;
import planish.format.InputException;
import planish.format.Spelling;

/** Finds the layers and vias that a file names in the library, or says which LEF is missing. */
public final class Lookup {
  private Lookup() {}

  /** Reads the name of a layer that must be defined. */
  static int readLayer(Library library, Words in) {
    return requireLayer(library, in.next(), in);
  }

  static int requireLayer(Library library, String name, Words in) {
    int layer = library.layer(name);
    if (layer == Library.UNKNOWN) {
      throw in.error(
          "no LEF defines the layer " + InputException.quote(name), layerRemedy(library, name));
    }
    return layer;
  }

  public static String layerRemedy(Library library, String name) {
    return "Check that --lef names this design's technology. " + suggestLayer(library, name);
  }

  public static String suggestLayer(Library library, String name) {
    return Spelling.suggest(name, library.metals.stream().map(Metal::name).toList());
  }

  /** Reads the name of a via that must be defined. */
  static Via readVia(Library library, Words in) {
    String name = in.next();
    Via via = library.vias.get(name);
    if (via == null) {
      throw in.error(
          "the via " + InputException.quote(name) + " is not defined",
          "Add the LEF that defines it with --lef, before the LEFs that use it.");
    }
    return via;
  }

  /**
   * The layers that an option names: one layer, two joined by a dash, or '*' for all. A name may
   * have dashes of its own.
   */
  public static BitSet range(String flag, String text, Library library) {
    BitSet range = new BitSet();
    if (text.equals("*")) {
      range.set(0, library.metals.size());
      return range;
    } else if (library.layer(text) >= 0) {
      range.set(library.layer(text));
      return range;
    }
    String unknown = text;
    for (int dash = text.indexOf('-'); dash >= 0; dash = text.indexOf('-', dash + 1)) {
      int low = library.layer(text.substring(0, dash));
      int high = library.layer(text.substring(dash + 1));
      if (low >= 0 && high >= low) {
        range.set(low, high + 1);
        return range;
      } else if (low >= 0 && high >= 0) {
        throw new InputException(
            flag + " " + text + " runs downward", "Give the lower layer first.");
      }
      unknown = low < 0 ? text.substring(0, dash) : text.substring(dash + 1);
    }
    throw new InputException(
        flag + " names " + InputException.quote(unknown) + ", which is no routing layer of the LEF",
        suggestLayer(library, unknown));
  }
}
