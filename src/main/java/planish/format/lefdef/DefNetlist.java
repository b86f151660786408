package planish.format.lefdef;

import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import planish.chip.Cell;
import planish.chip.Layout;
import planish.chip.Layout.Component;
import planish.chip.Layout.Terminal;
import planish.chip.Layout.Wiring;
import planish.chip.Library;
import planish.chip.Orientation;
import planish.chip.Shape;
import planish.format.InputException;
import planish.format.Limits;
import planish.format.NetNames;
import planish.model.TrackLayout;

/** Reads the items of a DEF's COMPONENTS, PINS, SPECIALNETS and NETS. */
final class DefNetlist {
  private static final String WHOLE_DEF = "Write the DEF again, from one design.";

  private final Words in;
  private final Layout layout;
  private final DefShapes shapes;
  private final Map<String, Component> components = new Object2ObjectOpenHashMap<>();
  private final Map<String, Component> ports = new HashMap<>();
  private final Set<String> special = new HashSet<>();

  DefNetlist(Words in, Layout layout, DefShapes shapes) {
    this.in = in;
    this.layout = layout;
    this.shapes = shapes;
  }

  void component() {
    String name = in.next();
    String cellName = in.next();
    Cell cell = find(layout.library.cells, cellName);
    if (cell == null) {
      throw in.error(
          "no LEF defines the cell " + InputException.quote(cellName) + " of component " + name,
          "Add the LEF that has it with --lef.");
    }
    Orientation turn = null;
    in.skipOption();
    while (in.skip("+")) {
      if (skipPlacement()) {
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
    add(components, new Component(name, cell, placed, turn, x, y, unconnected(cell)));
  }

  void port() {
    String name = in.next();
    Cell.Role role = Cell.Role.EITHER;
    boolean clock = false;
    List<Shape> placed = new ArrayList<>();
    List<Shape> drawn = new ArrayList<>();
    Orientation turn = null;
    int x = 0;
    int y = 0;
    for (boolean more = true; more; in.skipOption()) {
      more = in.skip("+");
      if (!more || in.skip("PORT")) {
        for (int i = 0; turn != null && i < drawn.size(); i++) {
          placed.add(turn.turn(drawn.get(i)).moved(x, y));
        }
        drawn.clear();
        turn = null;
      } else if (skipPlacement()) {
        shapes.point();
        x = shapes.x();
        y = shapes.y();
        turn = in.orientation();
      } else if (in.skip("LAYER") || in.skip("POLYGON")) {
        drawn.addAll(shapes.layerAndOutline());
      } else if (in.skip("VIA")) {
        shapes.vias(drawn::add);
      } else if (in.skip("DIRECTION")) {
        // An input of the design drives its net.
        role = in.at("INPUT") ? Cell.Role.DRIVES : in.at("OUTPUT") ? Cell.Role.LISTENS : role;
      } else if (in.skip("USE")) {
        clock = in.at("CLOCK");
      }
    }
    Cell.Pin pin = new Cell.Pin(name, 0, role, clock, placed, "");
    Cell cell = new Cell(Component.PORT, 0, 0, false, Map.of(name, pin), List.of());
    add(ports, new Component(name, cell, true, Orientation.N, 0, 0, unconnected(cell)));
  }

  void specialNet() {
    String name = in.next();
    special.add(name);
    layout.specialNets.add(name);
    Consumer<Shape> sink = shape -> layout.draw(shape, Layout.Kind.OBSTRUCTION, TrackLayout.NO_NET);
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
            shapes.specialWiring(sink);
          }
        }
        case "RECT", "POLYGON" -> shapes.layerAndOutline().forEach(sink);
        case "VIA" -> shapes.vias(sink);
        default -> {}
      }
      in.skipOption();
    }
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
        terminals.add(terminal(name, owner, pin, number));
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
    while (in.skip("+") || (subnet && !in.at(";"))) {
      if (shapes.atWiring()) {
        boolean fixed = in.at("FIXED") || in.at("COVER");
        in.next();
        wiring = fixed || wiring == Wiring.FIXED ? Wiring.FIXED : Wiring.ROUTED;
        Layout.Kind kind = fixed ? Layout.Kind.FIXED_WIRE : Layout.Kind.ROUTED_WIRE;
        if (in.inOption()) {
          shapes.wiring(rule, shape -> layout.draw(shape, kind, number));
        }
      } else if (in.skip("NONDEFAULTRULE")) {
        rule = rule(name);
      } else if (in.skip("USE")) {
        clock |= in.at("CLOCK");
        supply |= in.at("POWER") || in.at("GROUND");
        in.next();
      } else if (in.skip("SUBNET")) {
        subnet = true;
        in.next();
        while (in.skip("(")) {
          in.skipPast(")");
        }
      } else {
        in.skipOption();
      }
    }
    layout.netByName.put(name, number);
    layout.nets.add(new Layout.Net(name, driverFirst(terminals), clock, supply, wiring, rule));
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

  private Terminal terminal(String net, String owner, String pinName, int number) {
    boolean port = owner.equalsIgnoreCase(Component.PORT) && !components.containsKey(owner);
    Component component = port ? find(ports, pinName) : find(components, owner);
    if (component == null) {
      String missing = port ? "the I/O pin " + pinName : "the component " + owner;
      throw in.error("net " + net + " joins " + missing + ", which the DEF lacks", WHOLE_DEF);
    }
    Cell cell = component.cell();
    Cell.Pin pin = find(cell.pins(), port ? component.name() : pinName);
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
    component.nets()[pin.index()] = number;
    return new Terminal(component, pin);
  }

  private static List<Terminal> driverFirst(List<Terminal> terminals) {
    int driver = 0;
    for (int i = 1; i < terminals.size(); i++) {
      if (terminals.get(i).pin().role().compareTo(terminals.get(driver).pin().role()) < 0) {
        driver = i;
      }
    }
    Collections.rotate(terminals.subList(0, Math.min(terminals.size(), driver + 1)), 1);
    return List.copyOf(terminals);
  }

  private boolean skipPlacement() {
    return in.skip("PLACED") || in.skip("FIXED") || in.skip("COVER");
  }

  private void add(Map<String, Component> byName, Component component) {
    if (byName.put(component.name(), component) != null) {
      throw in.error(component.name() + " stands twice", WHOLE_DEF);
    }
    layout.components.add(component);
  }

  /** Tools differ on which brackets get a backslash. */
  private static <T> @Nullable T find(Map<String, T> byName, String name) {
    T found = byName.get(name);
    found = found != null ? found : byName.get(NetNames.bare(name));
    return found != null
        ? found
        : byName.get(NetNames.bare(name).replace("[", "\\[").replace("]", "\\]"));
  }

  private static int[] unconnected(Cell cell) {
    int[] nets = new int[cell.pins().size()];
    Arrays.fill(nets, TrackLayout.NO_NET);
    return nets;
  }
}
