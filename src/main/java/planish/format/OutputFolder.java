package planish.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import planish.parallel.Workers;

/**
 * A folder whose new files appear whole or not at all.
 *
 * <p>All files are first written in full to a hidden folder inside it, and only then renamed into
 * place. Whatever fails before that leaves the earlier files as they were.
 */
public final class OutputFolder implements AutoCloseable {
  private static final String STAGING_PREFIX = ".planish-partial-";

  /** A hidden folder untouched for this long was left by a kill. */
  private static final long ABANDONED_MILLIS = 24 * 3600 * 1000L;

  private final Path folder;
  private final List<Path> inputs;
  private final List<Path> made = new ArrayList<>();
  private final Thread onExit = new Thread(this::discard, "planish-cleanup");
  private final List<Path> staging = new ArrayList<>();
  private boolean closed;

  /**
   * Makes the folder if need be, and checks at once that these files can be put there.
   *
   * @param inputs files that no output may replace
   */
  public OutputFolder(Path folder, Collection<String> names, List<Path> inputs) {
    this.folder = folder;
    this.inputs = List.copyOf(inputs);
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException(folder, "this is a file", "Give a folder for the output.");
    }
    try {
      checkTargets(names);
      for (Path up = folder.toAbsolutePath();
          up != null && !Files.exists(up);
          up = up.getParent()) {
        made.add(up);
      }
      Files.createDirectories(folder);
      // Made and removed again, so that a kill during the long work leaves nothing behind.
      Files.delete(newStaging());
      staging.clear();
    } catch (IOException e) {
      discard();
      throw unwritable(e);
    }
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /**
   * Writes these files, by name, and puts them all in place.
   *
   * @param outdated files of an earlier run that would not fit the new ones, to be removed: by
   *     name, the first line that tells ours from a file of the user's
   */
  public void write(
      Map<String, Consumer<TextOutput>> files, Map<String, String> outdated, Workers workers) {
    List<Map.Entry<String, Consumer<TextOutput>>> jobs = List.copyOf(files.entrySet());
    try {
      checkTargets(files.keySet());
      removeAbandoned();
      Path hidden = newStaging();
      workers.forEach(
          jobs.size(),
          (worker, i) -> writeOne(hidden.resolve(jobs.get(i).getKey()), jobs.get(i).getValue()));
      publish(hidden, files.keySet(), outdated);
    } catch (IOException e) {
      throw unwritable(e);
    } catch (UncheckedIOException e) {
      throw unwritable(e.getCause() == null ? new IOException(e) : e.getCause());
    }
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      // The hook is running already, and finds nothing left to do.
    }
  }

  private void checkTargets(Collection<String> names) throws IOException {
    for (String name : names) {
      Path target = folder.resolve(name);
      if (Files.isDirectory(target, LinkOption.NOFOLLOW_LINKS)) {
        throw new InputException(
            target, "a folder stands where an output must go", "Move it, or choose another -o.");
      } else if (isInput(target)) {
        throw new InputException(
            target,
            "this input would be overwritten by an output",
            "Choose another folder for -o.");
      }
    }
  }

  private boolean isInput(Path target) throws IOException {
    for (Path input : inputs) {
      if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
        return true;
      }
    }
    return false;
  }

  private synchronized Path newStaging() throws IOException {
    if (closed) {
      throw new IOException("the run was stopped");
    }
    Path hidden = Files.createTempDirectory(folder, STAGING_PREFIX);
    staging.add(hidden);
    return hidden;
  }

  private static void writeOne(Path file, Consumer<TextOutput> writer) {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      TextOutput out = new TextOutput(Channels.newOutputStream(channel));
      writer.accept(out);
      out.flush();
      // Some file systems report a full disk only now.
      channel.force(false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Holds the lock that the exit hook needs, so Ctrl-C comes before all renames or after all. */
  private synchronized void publish(
      Path hidden, Collection<String> names, Map<String, String> outdated) throws IOException {
    if (closed) {
      throw new IOException("the run was stopped");
    }
    for (String name : names) {
      Files.move(hidden.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
    made.clear();
    for (Map.Entry<String, String> file : outdated.entrySet()) {
      Path old = folder.resolve(file.getKey());
      if (!names.contains(file.getKey())
          && Files.isRegularFile(old)
          && !isInput(old)
          && startsWith(old, file.getValue() + "\n")) {
        Files.delete(old);
      }
    }
  }

  private static boolean startsWith(Path file, String text) throws IOException {
    byte[] expected = text.getBytes(StandardCharsets.UTF_8);
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(expected, in.readNBytes(expected.length));
    }
  }

  private void removeAbandoned() throws IOException {
    try (DirectoryStream<Path> found =
        Files.newDirectoryStream(folder, STAGING_PREFIX + "[0-9]*")) {
      for (Path hidden : found) {
        long age = System.currentTimeMillis() - hidden.toFile().lastModified();
        if (Files.isDirectory(hidden, LinkOption.NOFOLLOW_LINKS) && age > ABANDONED_MILLIS) {
          remove(hidden);
        }
      }
    }
  }

  private synchronized void discard() {
    closed = true;
    staging.forEach(OutputFolder::remove);
    staging.clear();
    // Deleting fails on a folder that is not empty, which is what we want.
    made.forEach(path -> path.toFile().delete());
    made.clear();
  }

  private static void remove(Path hidden) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(hidden)) {
      for (Path file : files) {
        Files.deleteIfExists(file);
      }
      Files.deleteIfExists(hidden);
    } catch (IOException e) {
      // Tidying up must not hide the error that led here; a later run tries again.
    }
  }

  private InputException unwritable(IOException failure) {
    return new InputException(
        folder,
        "cannot write there: " + InputException.reason(failure),
        "Make room, change the permissions, or choose another folder for -o.");
  }
}
