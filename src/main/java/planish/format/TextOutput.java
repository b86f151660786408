package planish.format;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/**
 * Writes UTF-8 text and numbers through one buffer, without a string for each number. A failure to
 * write is an {@link UncheckedIOException}.
 */
public final class TextOutput {
  private static final int NUMBER_BYTES = 48;
  private static final double EXACT_IN_A_DOUBLE = 9e15;

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int size;

  public TextOutput(OutputStream out) {
    this.out = out;
  }

  /** Writes an ASCII character. */
  public TextOutput put(char ascii) {
    reserve(1);
    buffer[size++] = (byte) ascii;
    return this;
  }

  public TextOutput put(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return put(bytes, 0, bytes.length);
  }

  /** Writes some bytes as they are. */
  public TextOutput put(byte[] bytes, int from, int to) {
    for (int done = from; done < to; ) {
      reserve(1);
      int count = Math.min(to - done, buffer.length - size);
      System.arraycopy(bytes, done, buffer, size, count);
      size += count;
      done += count;
    }
    return this;
  }

  public TextOutput number(long value) {
    reserve(NUMBER_BYTES);
    if (value < 0) {
      buffer[size++] = '-';
    }
    digits(Math.abs(value), 1);
    return this;
  }

  /** Writes a finite number with at most this many decimals, and no zeros at their end. */
  public TextOutput decimal(double value, int places) {
    long scale = 1;
    for (int i = 0; i < places; i++) {
      scale *= 10;
    }
    double scaled = Math.abs(value) * (double) scale;
    if (scaled >= EXACT_IN_A_DOUBLE) {
      return put(BigDecimal.valueOf(value).toPlainString());
    }
    long whole = Math.round(scaled);
    reserve(NUMBER_BYTES);
    if (value < 0 && whole != 0) {
      buffer[size++] = '-';
    }
    digits(whole / scale, 1);
    if (whole % scale != 0) {
      buffer[size++] = '.';
      digits(whole % scale, places);
      while (buffer[size - 1] == '0') {
        size--;
      }
    }
    return this;
  }

  /** Hands what is buffered to the stream. */
  public void flush() {
    try {
      out.write(buffer, 0, size);
      size = 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void digits(long value, int atLeast) {
    int count = 1;
    for (long bound = 10; count < 19 && value >= bound; bound *= 10) {
      count++;
    }
    count = Math.max(count, atLeast);
    long rest = value;
    for (int i = size + count - 1; i >= size; i--) {
      buffer[i] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    size += count;
  }

  private void reserve(int bytes) {
    if (size + bytes > buffer.length) {
      flush();
    }
  }

  /** All that a writer puts out. */
  public static String textOf(Consumer<TextOutput> writer) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    TextOutput out = new TextOutput(bytes);
    writer.accept(out);
    out.flush();
    return bytes.toString(StandardCharsets.UTF_8);
  }
}
