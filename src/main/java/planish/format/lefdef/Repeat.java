package planish.format.lefdef;

import java.util.List;
import java.util.function.Consumer;
import planish.chip.Shape;

/** An array of copies: {@code DO columns BY rows STEP x y}. */
record Repeat(int columns, int rows, int stepX, int stepY) {
  static final Repeat ONCE = new Repeat(1, 1, 0, 0);
  private static final int MOST_COPIES = 1_000_000;

  /** Reads the array if one is next; otherwise there is one copy. */
  static Repeat read(Words in) {
    if (!in.skip("DO")) {
      return ONCE;
    }
    int columns = in.count("an array's columns", 1, MOST_COPIES);
    in.require("BY");
    int rows = in.count("an array's rows", 1, MOST_COPIES / columns);
    in.require("STEP");
    return new Repeat(columns, rows, in.coordinate(), in.coordinate());
  }

  /** Lays out the copies, the first of them moved by x and y. */
  void place(List<Shape> shapes, int x, int y, Consumer<Shape> sink) {
    for (long row = 0; row < rows; row++) {
      for (long column = 0; column < columns; column++) {
        for (Shape shape : shapes) {
          sink.accept(shape.moved(x + column * stepX, y + row * stepY));
        }
      }
    }
  }
}
