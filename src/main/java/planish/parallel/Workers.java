package planish.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A fixed team of threads, the caller's included, that share out numbered tasks.
 *
 * <p>Which worker gets which task varies from run to run. For a result that does not, a task must
 * write only to slots of its own, and use the worker's number only to find scratch space. Calls do
 * not nest.
 */
public final class Workers implements AutoCloseable {
  /** One numbered piece of work. */
  public interface Task {
    void run(int worker, int index);
  }

  /** Scratch space for each worker, made when that worker first asks for it. */
  public static final class Local<T> {
    private final List<@Nullable T> values = new ArrayList<>();
    private final Supplier<T> maker;

    private Local(int count, Supplier<T> maker) {
      this.maker = maker;
      for (int i = 0; i < count; i++) {
        values.add(null);
      }
    }

    public T get(int worker) {
      T value = values.get(worker);
      if (value == null) {
        value = maker.get();
        values.set(worker, value);
      }
      return value;
    }
  }

  private final int count;
  private final ExecutorService pool;
 private long sharedNanos;

  public Workers(int count) {
    this.count = count;
    this.pool =
        Executors.newFixedThreadPool(
            Math.max(1, count - 1),
            work -> {
              Thread thread = new Thread(work, "planish-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  /** The wall time so far inside calls that had work to share; the rest of a run is serial. */
  public double sharedSeconds() {
    return sharedNanos / 1e9;
  }

  public int count() {
    return count;
  }

  public <T> Local<T> local(Supplier<T> maker) {
    return new Local<>(count, maker);
  }

  /** Runs tasks 0 to {@code tasks} − 1, handing them out one at a time in that order. */
  public void forEach(int tasks, Task task) {
    forEach(tasks, 1, task);
  }

  /** The same for small tasks, handed out {@code chunk} at a time. Rethrows the first failure. */
  public void forEach(int tasks, int chunk, Task task) {
    int chunks = (int) (((long) tasks + chunk - 1) / chunk);
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Task drain =
        (worker, unused) -> {
          try {
            for (int c; failure.get() == null && (c = next.getAndIncrement()) < chunks; ) {
              int end = (int) Math.min(tasks, (c + 1L) * chunk);
              for (int i = c * chunk; i < end; i++) {
                task.run(worker, i);
              }
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    long began = System.nanoTime();
 List<CompletableFuture<?>> others = new ArrayList<>();
    for (int w = 1; w < Math.min(count, chunks); w++) {
      int worker = w;
      others.add(CompletableFuture.runAsync(() -> drain.run(worker, 0), pool));
    }
    drain.run(0, 0);
    others.forEach(CompletableFuture::join);
 sharedNanos += chunks > 1 ? System.nanoTime() - began : 0;
    Throwable thrown = failure.get();
    if (thrown instanceof RuntimeException e) {
      throw e;
    } else if (thrown instanceof Error e) {
      throw e;
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
