package planish.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import planish.global.files.Inputs;
import planish.global.files.RoutedDesign;

/**
 * Makes seeded designs in the ISPD 2008 format, routed by {@link PlainRouter}. It works on text and
 * shares no code with the product.
 *
 * @param tracks by layer; layers alternate from horizontal
 * @param odd whether to add what real files hold: wide nets, pins on upper layers, layers with
 *     tracks both ways, a negative origin, and loops, stubs and repeats in the routes
 */
public record Generator(
    long seed, int columns, int rows, int[] tracks, int nets, int blockages, boolean odd) {

  /** A design and its routes, as text. */
  public record Pair(String design, String routes) {
    /** Writes both into a folder, as sample.gr and sample.route. */
    public Inputs write(Path folder) {
      try {
        Files.createDirectories(folder);
        return Inputs.of(
            Files.writeString(folder.resolve("sample.gr"), design),
            Files.writeString(folder.resolve("sample.route"), routes));
      } catch (IOException e) {
        throw new AssertionError(e);
      }
    }

    public RoutedDesign read(Path folder) {
      return write(folder).read();
    }
  }

  private static final int CELL = 100;
  private static final int PITCH = 2;

  /** The sample in golden/. */
  public static Generator golden() {
    return new Generator(7, 24, 24, new int[] {8, 8, 6, 6, 4, 4}, 1900, 2, false);
  }

  /** A small design of any shape, often with overflow. */
  public static Generator tiny(long seed) {
    Random random = new Random(seed * 7919 + 1);
    int[] tracks = random.ints(1 + random.nextInt(10), 1, 5).toArray();
    int columns = random.nextInt(8) == 0 ? 1 : 2 + random.nextInt(7);
    int rows = random.nextInt(8) == 0 ? 1 : 2 + random.nextInt(7);
    return new Generator(
        seed, columns, rows, tracks, 1 + random.nextInt(30), random.nextInt(3), true);
  }

  /** Writes the golden sample into the folder named. */
  public static void main(String[] arguments) {
    golden().make().write(Path.of(arguments[0]));
  }

  public Pair make() {
    Random random = new Random(seed);
    int layers = tracks.length;
    int origin = odd && random.nextBoolean() ? -3 * CELL - 17 : 0;
    int[][] capacity = new int[2][layers];
    for (int l = 0; l < layers; l++) {
      capacity[l % 2][l] = PITCH * tracks[l] + (odd ? random.nextInt(PITCH) : 0);
      boolean bothWays = layers == 1 || (odd && random.nextInt(6) == 0);
      capacity[1 - l % 2][l] = bothWays ? PITCH * (1 + random.nextInt(2)) : 0;
    }
    PlainRouter router = new PlainRouter(columns, rows, capacity);
    StringBuilder design = new StringBuilder("grid " + columns + " " + rows + " " + layers + "\n");
    design.append("vertical capacity").append(row(capacity[1]));
    design.append("horizontal capacity").append(row(capacity[0]));
    for (String name : List.of("minimum width", "minimum spacing", "via spacing")) {
      design.append(name).append(" 1".repeat(layers)).append('\n');
    }
    design.append(origin + " " + origin + " " + CELL + " " + CELL + "\n\nnum net " + nets + "\n");
    List<String> adjustments = block(random, router, capacity);

    StringBuilder routes = new StringBuilder();
    for (int net = 0; net < nets; net++) {
      int width = odd && random.nextInt(8) == 0 ? 2 + random.nextInt(2) : 1;
      List<int[]> pins = pins(random);
      design.append("n" + net + " " + net + " " + pins.size() + " " + width + "\n");
      List<int[]> points = new ArrayList<>();
      for (int[] pin : pins) {
        design.append((origin + pin[0]) + " " + (origin + pin[1]) + " " + (pin[2] + 1) + "\n");
        points.add(new int[] {pin[0] / CELL, pin[1] / CELL, pin[2]});
      }
      routes.append("n" + net + " " + net + "\n");
      for (int[] step :
          router.route(points, width + 1, odd && random.nextInt(5) == 0 ? random : null)) {
        routes.append(point(step, 0, origin) + "-" + point(step, 3, origin) + "\n");
      }
      routes.append("!\n");
    }
    design.append("\n" + adjustments.size() + "\n" + String.join("", adjustments));
    return new Pair(design.toString(), routes.toString());
  }

  /** Macros: boxes in which the lower layers lose most of their tracks. */
  private List<String> block(Random random, PlainRouter router, int[][] capacity) {
    List<String> lines = new ArrayList<>();
    for (int b = 0; b < blockages; b++) {
      int left = random.nextInt(columns);
      int bottom = random.nextInt(rows);
      int side = 2 + columns / 10;
      for (int l = 0; l < Math.min(2, tracks.length); l++) {
        int axis = l % 2;
        int remaining = random.nextInt(capacity[axis][l] / 2 + 1) / PITCH * PITCH;
        for (int y = bottom; y < Math.min(rows - axis, bottom + side); y++) {
          for (int x = left; x < Math.min(columns - 1 + axis, left + side); x++) {
            router.setCapacity(x, y, l, axis, remaining);
            lines.add(
                x
                    + " "
                    + y
                    + " "
                    + (l + 1)
                    + " "
                    + (x + 1 - axis)
                    + " "
                    + (y + axis)
                    + " "
                    + (l + 1)
                    + " "
                    + remaining
                    + "\n");
          }
        }
      }
    }
    return lines;
  }

  /** Most nets are short and have few pins, and more lie near the middle, as after placement. */
  private List<int[]> pins(Random random) {
    int count =
        2
            + (int) (-1.3 * StrictMath.log(1 - random.nextDouble()))
            + (random.nextInt(60) == 0 ? 10 : 0);
    count = odd && random.nextInt(30) == 0 ? 1 : count;
    double reach = CELL * 0.25 * StrictMath.exp(random.nextDouble() * random.nextDouble() * 3.6);
    double[] centre = new double[2];
    for (int axis = 0; axis < 2; axis++) {
      double along =
          random.nextBoolean()
              ? random.nextDouble()
              : (random.nextDouble() + random.nextDouble()) / 2;
      centre[axis] = along * CELL * (axis == 0 ? columns : rows);
    }
    List<int[]> pins = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int x = inside(centre[0] + reach * random.nextGaussian(), columns);
      int y = inside(centre[1] + reach * random.nextGaussian(), rows);
      pins.add(new int[] {x, y, odd && random.nextInt(6) == 0 ? random.nextInt(tracks.length) : 0});
    }
    return pins;
  }

  /** Folds a coordinate back in at the edges of the die. */
  private static int inside(double at, int cells) {
    int size = cells * CELL;
    int folded = Math.floorMod((int) at, 2 * size);
    return folded < size ? folded : 2 * size - 1 - folded;
  }

  private static String row(int[] values) {
    StringBuilder text = new StringBuilder();
    for (int value : values) {
      text.append(' ').append(value);
    }
    return text.append('\n').toString();
  }

  private static String point(int[] step, int at, int origin) {
    int half = origin + CELL / 2;
    return "("
        + (half + step[at] * CELL)
        + ","
        + (half + step[at + 1] * CELL)
        + ","
        + (step[at + 2] + 1)
        + ")";
  }
}
