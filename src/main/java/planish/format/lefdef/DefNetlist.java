package planish.format.lefdef;

import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import planish.chip.Cell;
import planish.chip.Layout;
import planish.chip.Layout.Component;
import planish.chip.Layout.Terminal;
import planish.chip.Layout.Wiring;
import planish.chip.Library;
import planish.chip.NetWires;
import planish.chip.Orientation;
import planish.chip.Shape;
import planish.format.InputException;
import planish.format.Limits;
import planish.format.NetNames;

/** Reads the items of a DEF's COMPONENTS, SPECIALNETS and NETS. */
final class DefNetlist {
  private static final String WHOLE_DEF = "Write the DEF again, from one design.";

  /** A bus bit, in whichever brackets its file's BUSBITCHARS chose. */
  private static final Pattern BIT = Pattern.compile("\\p{Punct}(\\d+)[\\p{Punct}&&[^_]]");

  private final Words in;
  private final Layout layout;
  private final DefShapes shapes;
  private final Map<String, Component> components = new Object2ObjectOpenHashMap<>();
  private final DefPorts ports;
  private final DefListener listener;
  private final Set<String> special = new HashSet<>();
  private final List<String> undeclared = new ArrayList<>();

  /** By cell, its pins under their names with square brackets. Few cells ever need that. */
  private final Map<String, Map<String, Cell.Pin>> busPins = new HashMap<>();

  DefNetlist(Words in, Layout layout, DefShapes shapes, DefPorts ports, DefListener listener) {
    this.listener = listener;
    this.ports = ports;
    this.in = in;
    this.layout = layout;
    this.shapes = shapes;
  }

  void component() {
    String name = in.next();
    String cellName = in.next();
    Cell cell = NetNames.lookUp(layout.library.cells, cellName);
    if (cell == null) {
      throw in.error(
          "no LEF defines the cell " + InputException.quote(cellName) + " of component " + name,
          "Add the LEF that has it with --lef.");
    }
    Orientation turn = null;
    in.skipOption();
    while (in.skip("+")) {
      if (shapes.skipPlacement()) {
        shapes.point();
        turn = in.orientation();
      }
      in.skipOption();
    }
    boolean placed = turn != null;
    turn = turn == null ? Orientation.N : turn;
    // The point is where the lower left corner of the turned cell goes.
    Shape outline = turn.turn(new Shape(0, 0, 0, cell.width(), cell.height()));
    int x = shapes.x() - outline.left();
    int y = shapes.y() - outline.bottom();
    Component component = new Component(name, cell, placed, turn, x, y, unconnected(cell));
    if (components.put(name, component) != null) {
      throw in.error(name + " stands twice", WHOLE_DEF);
    }
    layout.components.add(component);
  }

  void specialNet() {
    String name = in.next();
    special.add(name);
    layout.specialNets.add(name);
    List<Shape> wires = new ArrayList<>();
    Drawing rest = new Drawing();
    while (in.skip("(")) {
      in.skipPast(")");
    }
    while (in.skip("+")) {
      String keyword = in.keyword();
      switch (keyword) {
        case "ROUTED", "FIXED", "COVER", "SHIELD" -> {
          if (keyword.equals("SHIELD")) {
            in.next();
          }
          if (in.inOption()) {
            shapes.specialWiring(wires, rest);
          }
        }
        case "RECT", "POLYGON" -> shapes.layerAndOutline(rest);
        case "VIA" -> shapes.vias(rest);
        default -> {}
      }
      in.skipOption();
    }
    fix(new Drawing(wires, List.of()), DefListener.Fixture.WIRE, name, Library.WireRule.NONE);
    fix(rest, DefListener.Fixture.METAL, name, Library.WireRule.NONE);
  }

  /** Adds what stands in the way of all signal nets. */
  void fix(Drawing drawn, DefListener.Fixture kind, String net, Library.WireRule margin) {
    for (Shape shape : drawn.metal()) {
      layout.obstruct(shape, net);
      listener.fixture(shape, kind, net, margin);
    }
    drawn.cuts().forEach(cut -> listener.cut(cut, net));
  }

  void net() {
    String name = in.next();
    int number = layout.nets.size();
    if (name.equalsIgnoreCase("MUSTJOIN") && in.at("(")) {
      while (!in.at(";")) {
        in.next();
      }
      return;
    } else if (layout.netByName.containsKey(name)) {
      throw in.error("net " + name + " stands twice", WHOLE_DEF);
    }
    boolean supply = special.contains(name);
    List<Terminal> terminals = new ArrayList<>();
    while (in.skip("(")) {
      String owner = in.next();
      String pin = in.next();
      in.skipPast(")");
      if (owner.equals("*")) {
        supply = true;
      } else if (!owner.equals("VPIN")) {
        Terminal terminal = terminal(name, owner, pin);
        // The parts of an I/O pin may each be listed.
        if (terminal != null
            && !(terminal.component().isPort() && terminal.component().nets()[0] == number)) {
          terminal.component().nets()[terminal.pin().index()] = number;
          terminals.add(terminal);
        }
      }
    }
    if (terminals.size() > Limits.PINS_PER_NET || number == Limits.NETS) {
      throw in.error(
          "net " + name + " is past the limits",
          "The most is " + Limits.NETS + " nets, of " + Limits.PINS_PER_NET + " pins each.");
    }
    boolean clock = false;
    for (Terminal terminal : terminals) {
      clock |= terminal.pin().clock();
    }
    Wiring wiring = Wiring.NONE;
    Map<Integer, Library.WireRule> rule = Map.of();
    // A SUBNET has the same options as its net, but without the '+'.
    boolean subnet = false;
    DefWiring loose = new DefWiring(in, shapes, layout.library);
    DefWiring firm = new DefWiring(in, shapes, layout.library);
    List<DefListener.Span> spans = new ArrayList<>();
    String oddity = "";
    for (long start = in.start(); in.skip("+") || (subnet && !in.at(";")); start = in.start()) {
      if (shapes.atWiring()) {
        boolean fixed = in.at("FIXED") || in.at("COVER");
        oddity = in.at("NOSHIELD") ? "NOSHIELD" : oddity;
        in.next();
        wiring = fixed || wiring == Wiring.FIXED ? Wiring.FIXED : Wiring.ROUTED;
        if (in.inOption()) {
          (fixed ? firm : loose).read();
        }
        spans.add(new DefListener.Span(start, in.end()));
      } else if (in.skip("NONDEFAULTRULE")) {
        rule = rule(name);
      } else if (in.skip("USE")) {
        clock |= in.at("CLOCK");
        supply |= in.at("POWER") || in.at("GROUND");
        in.next();
      } else if (in.skip("SUBNET")) {
        subnet = true;
        oddity = "SUBNET";
        in.next();
        while (in.skip("(")) {
          in.skipPast(")");
        }
      } else {
        in.skipOption();
      }
    }
    if (!spans.isEmpty()) {
      NetWires routed = loose.wires(rule);
      NetWires fixed = firm.wires(rule);
      routed.metal(shape -> layout.draw(shape, Layout.Kind.ROUTED_WIRE, number));
      fixed.metal(shape -> layout.draw(shape, Layout.Kind.FIXED_WIRE, number));
      listener.wiring(
          number, name, fixed.and(routed), spans, oddity.isEmpty() ? loose.oddity() : oddity);
    }
    layout.netByName.put(name, number);
    layout.nets.add(new Layout.Net(name, terminals, clock, supply, wiring, rule));
  }

  void finish() {
    ports.finish(layout);
    if (!undeclared.isEmpty()) {
      layout.library.notes.add(
          "I/O pins that NETS names and PINS lacks are ignored: %d (%s%s)."
              .formatted(
                  undeclared.size(), undeclared.get(0), undeclared.size() > 1 ? ", ..." : ""));
    }
  }

  private @Nullable Terminal terminal(String net, String owner, String pinName) {
    if (owner.equalsIgnoreCase(Component.PORT) && !components.containsKey(owner)) {
      Terminal port = ports.find(pinName);
      if (port == null) {
        undeclared.add(pinName);
      }
      return port;
    }
    Component component = NetNames.lookUp(components, owner);
    if (component == null) {
      throw in.error(
          "net " + net + " joins the component " + owner + ", which the DEF lacks", WHOLE_DEF);
    }
    Cell cell = component.cell();
    Cell.Pin pin = NetNames.lookUp(cell.pins(), pinName);
    pin = pin != null ? pin : busPins(cell).get(squared(pinName));
    if (pin == null) {
      throw in.error(
          "cell " + cell.name() + " has no pin " + InputException.quote(pinName),
          "Check that --lef names the library that this design was made with.");
    } else if (pin.shapes().isEmpty() && !pin.unknownLayer().isEmpty()) {
      throw in.error(
          "no LEF defines the layer %s of pin %s of cell %s"
              .formatted(InputException.quote(pin.unknownLayer()), pinName, cell.name()),
          Lookup.layerRemedy(layout.library, pin.unknownLayer()));
    }
    return new Terminal(component, pin);
  }

  private Map<String, Cell.Pin> busPins(Cell cell) {
    return busPins.computeIfAbsent(
        cell.name(),
        name ->
            cell.pins().values().stream()
                .collect(Collectors.toMap(pin -> squared(pin.name()), pin -> pin, (a, b) -> a)));
  }

  private static String squared(String name) {
    return BIT.matcher(NetNames.bare(name)).replaceAll("[$1]");
  }

  private Map<Integer, Library.WireRule> rule(String net) {
    String name = in.next();
    Map<Integer, Library.WireRule> rule = layout.library.rules.get(name);
    if (rule == null) {
      throw in.error(
          "the non-default rule " + InputException.quote(name) + " of net " + net + " is missing",
          "Add the LEF that defines it with --lef.");
    }
    return rule;
  }

  private static int[] unconnected(Cell cell) {
    int[] nets = new int[cell.pins().size()];
    Arrays.fill(nets, Layout.NO_NET);
    return nets;
  }
}
