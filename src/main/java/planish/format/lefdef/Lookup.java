package planish.format.lefdef;

import planish.chip.Library;
import planish.chip.Metal;
import planish.chip.Via;
import planish.format.InputException;
import planish.format.Spelling;

/** Finds the layers and vias that a file names in the library, or says which LEF is missing. */
final class Lookup {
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

  static String layerRemedy(Library library, String name) {
    return "Check that --lef names this design's technology. " + suggestLayer(library, name);
  }

  static String suggestLayer(Library library, String name) {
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
}
