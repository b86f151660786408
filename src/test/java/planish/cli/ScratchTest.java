package planish.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScratchTest {
  @TempDir Path folder;

  /** Stands for a planish that is at work. */
  public static void main(String[] arguments) throws InterruptedException {
    Scratch.adopt(arguments[0]);
    System.out.println(ProcessHandle.current().parent().orElseThrow().pid());
    Thread.sleep(TimeUnit.MINUTES.toMillis(5));
  }

  @Test
  void whenItsParentIsKilledPlanishRemovesTheFolderAndEnds() throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "needs a shell");
    Path scratch = Files.createDirectory(folder.resolve("scratch"));
    Files.createFile(scratch.resolve("planish-scratch"));
    Process shell =
        new ProcessBuilder(
                "/bin/sh",
                "-c",
                "(\"$@\" & wait) | cat",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                ScratchTest.class.getName(),
                scratch.toString())
            .start();
    ProcessHandle.of(Long.parseLong(shell.inputReader().readLine())).orElseThrow().destroy();
    // The pipe to cat closes when planish has ended.
    assertTrue(shell.waitFor(2, TimeUnit.MINUTES));
    assertFalse(Files.exists(scratch));
  }
}
