package planish.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/**
 * The scratch folder of the OpenROAD that started planish. Temporary files go there too. If that
 * OpenROAD is killed, planish removes the folder and ends.
 */
final class Scratch {
  /** Only a folder with this file in it is ever removed. */
  private static final String MARK = "planish-scratch";

  private static final long WATCH_MILLIS = 500;

  private Scratch() {}

  static void adopt(@Nullable String name) {
    Optional<ProcessHandle> parent = ProcessHandle.current().parent();
    if (name == null || parent.isEmpty() || !Files.exists(Path.of(name, MARK))) {
      return;
    }
    System.setProperty("java.io.tmpdir", name);
    Thread watch =
        new Thread(
            () -> {
              // A killed parent counts as alive until it is reaped, but its children get another at
              // once.
              while (ProcessHandle.current().parent().equals(parent)) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(WATCH_MILLIS));
              }
              try {
                PathUtils.deleteDirectory(Path.of(name));
              } catch (IOException e) {
                // Nobody is left to tell.
              }
              Runtime.getRuntime().halt(Main.BAD_CALL);
            },
            "planish-parent-watch");
    watch.setDaemon(true);
    watch.start();
  }
}
