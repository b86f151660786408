package planish.wires.model;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import planish.chip.Cell;
import planish.chip.CutRules;
import planish.chip.Layout;
import planish.chip.Library;
import planish.chip.Metal;
import planish.chip.MetalRules;
import planish.chip.Shape;
import planish.wires.metal.Region;
import planish.wires.metal.ShapeIndex;

/**
 * All of a routed design that polishing leaves as it is: the layout, the fixed metal, and the nets'
 * pins.
 */
public final class RoutedChip {
  /** The side of a bin of fixed things, in pitches. */
  private static final int BIN_PITCHES = 64;

  /** The least halo, and a quarter of the largest. */
  private static final int HALO_PITCHES = 8;

  /** In design units: a thousand times this still fits an int. */
  private static final int MOST_PITCH = 1_000_000;

  /** Merging takes time that grows as the square, so a piece of more rectangles stays as drawn. */
  private static final int MOST_MERGED = 1000;

  /** Some metal of a cell, as maximal rectangles. */
  private record Merged(List<Shape> rects, int pieces) {}

  public final Layout layout;

  /**
   * The unit in which searches measure room: the median pitch of the lowest three layers above the
   * first.
   */
  public final int pitch;

  private final List<List<Pin>> pins = new ArrayList<>();
  private final ShapeIndex<Item> fixtures;
  private final ShapeIndex<Layout.Component> components;
  private final List<Item> straps;

  /** By the list of a cell's obstructions, or of a pin's shapes. */
  private final IdentityHashMap<List<Shape>, Merged> merged = new IdentityHashMap<>();

  /** By layer and axis, where the tracks that run along that axis lie. */
  private final int[][][] tracks;

  /** By layer. */
  private final int[] reach;

  private final int halo;

  /** Takes the fixed metal and cuts that belong to no component. */
  public RoutedChip(Layout layout, List<Item> loose) {
    this.layout = layout;
    tracks = new int[layers()][2][];
    for (int i = 0; i < 2 * layers(); i++) {
      tracks[i / 2][i % 2] = layout.tracks(i / 2, i % 2).toIntArray();
    }
    int[] pitches =
        IntStream.range(Math.min(1, layers() - 1), Math.min(4, layers()))
            .map(
                layer ->
                    Math.max(
                        metal(layer).width() + metal(layer).spacing(), (int) layout.pitch(layer)))
            .sorted()
            .toArray();
    pitch = Math.min(pitches[pitches.length / 2], MOST_PITCH);
    fixtures = new ShapeIndex<>(layout.die, BIN_PITCHES * pitch);
    loose.forEach(item -> fixtures.add(item.shape, asCounted(item)));
    straps = loose.stream().filter(item -> item.source == Item.Source.STRAP).toList();
    components = new ShapeIndex<>(layout.die, BIN_PITCHES * pitch);
    IdentityHashMap<Cell, Shape> extents = new IdentityHashMap<>();
    for (Layout.Component component : layout.components) {
      if (component.placed()) {
        components.add(
            component.place(extents.computeIfAbsent(component.cell(), this::merge)), component);
      }
    }
    reach =
        IntStream.range(0, layers())
            .map(
                layer ->
                    Math.max(
                        metal(layer).widestSpacing(),
                        Math.max(
                            rules(layer).endReach(),
                            rules(layer).spacings().stream()
                                .mapToInt(MetalRules.Spacing::spacing)
                                .max()
                                .orElse(0))))
            .toArray();
    Stream.concat(
            extents.keySet().stream().map(Cell::margins),
            layout.nets.stream().map(Layout.Net::rule))
        .forEach(margins -> margins.forEach(this::widenReach));
    loose.forEach(item -> widenReach(item.shape.layer(), item.margin));
    halo =
        Math.max(
            HALO_PITCHES * pitch, IntStream.range(0, layers()).map(this::haloOn).max().orElse(0));
    for (Layout.Net net : layout.nets) {
      pins.add(
          net.terminals().stream().filter(Layout.Terminal::isPlaced).map(this::place).toList());
    }
  }

  private void widenReach(int layer, Library.WireRule margin) {
    if (layer >= 0) {
      reach[layer] = Math.max(reach[layer], margin.spacing());
    }
  }

  /** The farthest from a shape on a layer that any rule can look. */
  public int reach(int layer) {
    return reach[layer];
  }

  /**
   * How far around a place one must see to judge it: past all rules, and the length of a piece of
   * the least area.
   */
  public int halo() {
    return halo;
  }

  private int haloOn(int layer) {
    long shortest = Math.min(MOST_PITCH, rules(layer).area() / metal(layer).width());
    return (int)
        Math.min(
            HALO_PITCHES * 4L * pitch,
            2L * Math.max(reach[layer], cutRules(layer).reach()) + shortest);
  }

  /** Merges a cell's metal, and returns the box around it. */
  private Shape merge(Cell cell) {
    List<List<Shape>> lists = new ArrayList<>(List.of(cell.obstructions()));
    cell.pins().values().forEach(pin -> lists.add(pin.shapes()));
    for (List<Shape> shapes : lists) {
      List<Shape> rects = new ArrayList<>();
      int pieces = 0;
      for (int layer : shapes.stream().mapToInt(Shape::layer).distinct().toArray()) {
        for (List<Shape> group :
            Region.groups(shapes.stream().filter(shape -> shape.layer() == layer).toList())) {
          rects.addAll(group.size() > MOST_MERGED ? group : new Region(group).maximal());
          pieces++;
        }
      }
      merged.put(shapes, new Merged(rects, pieces));
    }
    lists.add(cell.cuts());
    return lists.stream()
        .flatMap(List::stream)
        .reduce(Shape::around)
        .orElse(new Shape(0, 0, 0, 0, 0));
  }

  private Merged merged(List<Shape> shapes) {
    return Objects.requireNonNull(merged.get(shapes));
  }

  private Pin place(Layout.Terminal terminal) {
    Merged metal = merged(terminal.pin().shapes());
    Layout.Component component = terminal.component();
    Shape box =
        component.place(terminal.pin().shapes().stream().reduce(Shape::around).orElseThrow());
    return new Pin(
        terminal, metal.rects().stream().map(component::place).toList(), box, metal.pieces() == 1);
  }

  public int layers() {
    return layout.layers();
  }

  public int nets() {
    return pins.size();
  }

  public Layout.Net net(int net) {
    return layout.nets.get(net);
  }

  /** Those that are placed, the driver first. */
  public List<Pin> pins(int net) {
    return pins.get(net);
  }

  public Metal metal(int layer) {
    return layout.metal(layer);
  }

  public MetalRules rules(int layer) {
    return layout.metal(layer).rules();
  }

  /** Those of the cuts above a layer. */
  public CutRules cutRules(int layer) {
    return layout.library.cutRules.getOrDefault(layer, CutRules.NONE);
  }

  public String levelName(int level) {
    return Levels.isCut(level)
        ? cutRules(Levels.layer(level)).name()
        : metal(Levels.layer(level)).name();
  }

  /** What a net's non-default rule asks on a layer. */
  public Library.WireRule ruleOf(int net, int layer) {
    Map<Integer, Library.WireRule> rule = net(net).rule();
    return rule.isEmpty() ? Library.WireRule.NONE : rule.getOrDefault(layer, Library.WireRule.NONE);
  }

  /** Where the tracks of a layer that run along an axis lie. The caller must not change them. */
  public int[] tracks(int layer, int axis) {
    return tracks[layer][axis];
  }

  /** The same in the layer's own direction. */
  public int[] tracks(int layer) {
    return tracks[layer][metal(layer).axis()];
  }

  /** The wires of the special nets. */
  public List<Item> straps() {
    return straps;
  }

  public double microns(double length) {
    return length / layout.unitsPerMicron;
  }

  /** Lists new items for all that is fixed and touches a box. A signal pin comes whole. */
  public void fixedIn(Shape box, Consumer<Item> sink) {
    fixtures.near(box, 0).forEach(item -> sink.accept(item.copy()));
    for (Layout.Component component : components.near(box, 0)) {
      Cell cell = component.cell();
      Levels.Sink blocked =
          (level, shape) -> {
            if (shape.meets(box)) {
              sink.accept(
                  new Item(
                      level,
                      shape,
                      Item.Source.OBSTRUCTION,
                      Layout.NO_NET,
                      cell.margins()
                          .getOrDefault(
                              Levels.isCut(level) ? -1 : shape.layer(), Library.WireRule.NONE),
                      component.name()));
            }
          };
      draw(component, merged(cell.obstructions()).rects(), cell.cuts(), blocked);
      for (Cell.Pin pin : cell.pins().values()) {
        int net = component.nets()[pin.index()];
        Item.Source source = net == Layout.NO_NET ? Item.Source.METAL : Item.Source.PIN;
        // The rectangles of a net are merged piece by piece, and one check needs them as drawn.
        List<Shape> metal =
            net == Layout.NO_NET || cell.block() ? merged(pin.shapes()).rects() : pin.shapes();
        draw(
            component,
            metal,
            pin.cuts(),
            (level, shape) -> {
              if (net != Layout.NO_NET || shape.meets(box)) {
                sink.accept(
                    new Item(level, shape, source, net, Library.WireRule.NONE, component.name()));
              }
            });
      }
    }
  }

  /**
   * A blockage of the DEF hides no metal that a sign-off deck could see, so the LEF's word holds.
   */
  private Item asCounted(Item item) {
    if (item.source != Item.Source.OBSTRUCTION
        || item.margin.width() > 0
        || !layout.library.thinObstructions) {
      return item;
    }
    Library.WireRule thin =
        new Library.WireRule(rules(item.shape.layer()).minWidth(), item.margin.spacing());
    return new Item(item.level, item.shape, item.source, item.net, thin, item.owner);
  }

  private void draw(
      Layout.Component component, List<Shape> metal, List<Shape> cuts, Levels.Sink sink) {
    for (Shape shape : metal) {
      sink.add(Levels.metal(shape.layer()), component.place(shape));
    }
    for (Shape cut : cuts) {
      sink.add(Levels.cuts(cut.layer()), component.place(cut));
    }
  }
}
