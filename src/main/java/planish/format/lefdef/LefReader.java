package planish.format.lefdef;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import planish.chip.Cell;
import planish.chip.Library;
import planish.chip.Metal;
import planish.chip.Via;
import planish.format.InputException;
import planish.format.Tokenizer;

/** Reads LEF files. Whatever is defined twice keeps its first definition, as in OpenROAD. */
public final class LefReader {
  private final Words in;
  private final Library library;

  private LefReader(Words in, Library library) {
    this.in = in;
    this.library = library;
  }

  /** Reads the files, with lengths in design units. Cells may come before the technology. */
  public static Library read(List<Path> files, int unitsPerMicron) {
    Library library = new Library();
    List<Path> early = new ArrayList<>();
    for (Path file : files) {
      if (!read(file, unitsPerMicron, library)) {
        early.add(file);
      }
    }
    if (library.metals.isEmpty()) {
      throw new InputException(
          "no routing layer is defined in "
              + String.join(", ", files.stream().map(Path::toString).toList()),
          "The technology LEF is missing: add it with --lef.");
    }
    early.forEach(file -> read(file, unitsPerMicron, library));
    noteFlatLayers(library);
    return library;
  }

  private static void noteFlatLayers(Library library) {
    List<String> flat =
        library.metals.stream()
            .filter(
                metal ->
                    metal.thickness() == 0
                        && metal.antennas().stream().anyMatch(rule -> rule.side() && rule.limits()))
            .map(Metal::name)
            .toList();
    if (!flat.isEmpty()) {
      library.notes.add(
          "Antenna rules on side area cannot be checked on %s, where the LEF gives no THICKNESS. Add it, or violations there go uncounted."
              .formatted(String.join(", ", flat)));
    }
  }

  /** Returns false if it stopped at a cell because no layers are known yet. */
  private static boolean read(Path file, int unitsPerMicron, Library library) {
    try (Tokenizer text = new Tokenizer(file)) {
      Words in = new Words(text, unitsPerMicron);
      if (!in.hasNext()) {
        throw new InputException(file, "the LEF is empty", "Write or copy it again.");
      }
      LefReader reader = new LefReader(in, library);
      while (in.hasNext()) {
        if (in.at("MACRO") && library.metals.isEmpty()) {
          return false;
        }
        reader.statement(in.keyword());
      }
      return true;
    }
  }

  private void statement(String keyword) {
    in.await("the end of its " + InputException.quote(keyword) + " statement");
    switch (keyword) {
      case "LAYER" -> {
        String name = open();
        LefLayer.read(in, name, library);
        in.require(name);
      }
      case "VIA" -> via();
      case "MACRO" -> cell();
      case "NONDEFAULTRULE" -> rule();
      case "VIARULE" -> viaRule();
      case "SITE", "ARRAY" -> in.skipBlock(open());
      case "MANUFACTURINGGRID", "CLEARANCEMEASURE", "MAXVIASTACK", "USEMINSPACING" ->
          wholeChipRule(keyword);
      case "UNITS" -> units();
      case "PROPERTYDEFINITIONS", "SPACING", "IRDROP", "NOISETABLE", "CORRECTIONTABLE" ->
          in.skipBlock(keyword);
      case "BEGINEXT" -> in.skipPast("ENDEXT");
      case "END" -> in.require("LIBRARY");
      case "DESIGN", "DIEAREA" ->
          throw in.error("this is a DEF, not a LEF", "Give the DEF first, and LEFs with --lef.");
      case ";" -> {}
      default -> in.skipPast(";");
    }
  }

  private void units() {
    do {
      while (!in.skip("END")) {
        if (in.keyword().equals("DATABASE") && in.skip("MICRONS") && in.atNumber()) {
          int units = (int) in.number("the units per micron");
          library.databaseUnits = library.databaseUnits > 0 ? library.databaseUnits : units;
        }
      }
    } while (!in.skip("UNITS"));
  }

  private void wholeChipRule(String keyword) {
    if (keyword.equals("MANUFACTURINGGRID") && in.atNumber()) {
      library.manufacturingGrid =
          Math.max(library.manufacturingGrid, in.length("the manufacturing grid"));
    } else if (keyword.equals("USEMINSPACING") && in.at("OBS")) {
      in.next();
      library.thinObstructions = !in.at("OFF");
    } else if (keyword.equals("MAXVIASTACK") || in.at("MAXXY")) {
      library.uncheckedRules.add(in.at("MAXXY") ? keyword + " MAXXY" : keyword);
    }
    in.skipPast(";");
  }

  /** Of a rule for generating vias, only the step from cut to cut is kept. */
  private void viaRule() {
    String name = open();
    int below = Library.NOT_ROUTING;
    while (!in.skip("END")) {
      String keyword = in.keyword();
      if (keyword.equals("LAYER")) {
        below = library.belowCuts(in.next());
      } else if (keyword.equals("SPACING") && below >= 0 && in.atNumber()) {
        library.cutSteps.putIfAbsent(below, in.length("the step of a via's cuts"));
      }
    }
    in.require(name);
  }

  /** Reads the name of a block. */
  private String open() {
    String name = in.next();
    in.await("END " + name);
    return name;
  }

  private void via() {
    String name = open();
    boolean standard = in.skip("DEFAULT");
    while (in.at("GENERATED") || in.at("TOPOFSTACKONLY")) {
      in.next();
    }
    LefShapes drawn = new LefShapes(in, library);
    GeneratedVia generated = new GeneratedVia();
    double resistance = 0;
    while (!in.skip("END")) {
      if (!in.skip(";")) {
        String keyword = in.keyword();
        resistance = keyword.equals("RESISTANCE") ? in.number("a resistance") : resistance;
        drawn.read(keyword);
        generated.read(keyword, in, library::layer);
        in.skipPast(";");
      }
    }
    in.require(name);
    Drawing all = drawn.drawing();
    all.add(generated.drawing());
    library.vias.putIfAbsent(name, new Via(name, all.metal(), all.cuts(), standard, resistance));
  }

  private void rule() {
    String name = open();
    Map<Integer, Library.WireRule> byLayer = new HashMap<>();
    while (!in.skip("END")) {
      switch (in.keyword()) {
        case "LAYER" -> {
          String layer = in.next();
          byLayer.put(Lookup.requireLayer(library, layer, in), wireRule());
          in.require(layer);
        }
        case "VIA" -> via();
        case "SPACING" -> in.skipBlock("SPACING");
        default -> in.skipPast(";");
      }
    }
    in.require(name);
    library.rules.putIfAbsent(name, byLayer);
  }

  private Library.WireRule wireRule() {
    int width = 0;
    int spacing = 0;
    while (!in.skip("END")) {
      width = in.skip("WIDTH") ? in.length("a rule's width") : width;
      spacing = in.skip("SPACING") ? in.length("a rule's spacing") : spacing;
      in.skipPast(";");
    }
    return new Library.WireRule(width, spacing);
  }

  private void cell() {
    String name = open();
    int[] size = {-1, -1};
    int[] origin = {0, 0};
    boolean block = false;
    Map<String, Cell.Pin> pins = new LinkedHashMap<>();
    LefShapes obstructions = new LefShapes(in, library);
    while (!in.skip("END")) {
      if (in.skip("PIN")) {
        Cell.Pin pin = pin(pins.size());
        pins.merge(pin.name(), pin, Cell.Pin::and);
      } else if (in.skip("OBS")) {
        obstructions.readBlock();
      } else if (in.skip("DENSITY")) {
        in.skipPast("END");
      } else if (in.skip("TIMING")) {
        in.skipBlock("TIMING");
      } else {
        if (in.skip("CLASS")) {
          block = in.at("BLOCK") || in.at("PAD") || in.at("RING");
        } else if (in.skip("SIZE")) {
          size[0] = in.length("a cell's width");
          in.require("BY");
          size[1] = in.length("a cell's height");
        } else if (in.skip("ORIGIN")) {
          in.skip("(");
          origin[0] = in.coordinate();
          origin[1] = in.coordinate();
        }
        in.skipPast(";");
      }
    }
    in.require(name);
    if (size[0] < 0) {
      library.notes.add(in.place() + ": cell " + name + " has no SIZE, and is taken to have none.");
      Arrays.fill(size, 0);
    }
    Drawing blocked = obstructions.drawing();
    blocked.replaceAll(shape -> shape.moved(origin[0], origin[1]));
    for (Cell.Pin pin : pins.values()) {
      new Drawing(pin.shapes(), pin.cuts()).replaceAll(shape -> shape.moved(origin[0], origin[1]));
    }
    library.cells.putIfAbsent(
        name,
        new Cell(
            name,
            size[0],
            size[1],
            block,
            pins,
            blocked.metal(),
            blocked.cuts(),
            obstructions.margins()));
  }

  private Cell.Pin pin(int index) {
    String name = in.next();
    Cell.Role role = Cell.Role.LISTENS;
    boolean clock = false;
    LefShapes ports = new LefShapes(in, library);
    IntArrayList ends = new IntArrayList();
    float gate = 0;
    float diffusion = 0;
    while (!in.skip("END")) {
      if (in.skip("PORT")) {
        ports.readBlock();
        ends.add(ports.drawing().metal().size());
        continue;
      }
      if (in.skip("DIRECTION")) {
        role = in.at("OUTPUT") ? Cell.Role.DRIVES : in.at("INPUT") ? role : Cell.Role.EITHER;
      } else if (in.skip("USE")) {
        clock = in.at("CLOCK");
      } else if (in.skip("ANTENNAGATEAREA") && in.atNumber()) {
        gate = Math.max(gate, (float) in.number("a gate's area"));
      } else if (in.skip("ANTENNADIFFAREA") && in.atNumber()) {
        diffusion = Math.max(diffusion, (float) in.number("a diffusion's area"));
      }
      in.skipPast(";");
    }
    in.require(name);
    return new Cell.Pin(
        name,
        index,
        role,
        clock,
        ports.drawing().metal(),
        ports.drawing().cuts(),
        ends.toIntArray(),
        ports.unknownLayer(),
        gate,
        diffusion);
  }
}
