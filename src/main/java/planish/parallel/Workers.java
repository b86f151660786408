package planish.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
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

  /** One call's tasks. A worker that comes late finds none left, and nobody waits for it. */
  private static final class Job {
    final int tasks;
    final int chunk;
    final int chunks;
    final Task task;
    final Thread caller = Thread.currentThread();
    final AtomicInteger next = new AtomicInteger();
    final AtomicInteger done = new AtomicInteger();
    volatile @Nullable Throwable failure;

    Job(int tasks, int chunk, Task task) {
      this.tasks = tasks;
      this.chunk = chunk;
      this.task = task;
      chunks = (int) (((long) tasks + chunk - 1) / chunk);
    }

    void drain(int worker) {
      for (int c; (c = next.getAndIncrement()) < chunks; ) {
        try {
          int end = failure == null ? (int) Math.min(tasks, (c + 1L) * chunk) : 0;
          for (int i = c * chunk; i < end; i++) {
            task.run(worker, i);
          }
        } catch (RuntimeException | Error e) {
          failure = e;
        }
        if (done.incrementAndGet() == chunks && worker > 0) {
          LockSupport.unpark(caller);
        }
      }
    }
  }

  /**
   * How long a thread stays awake for the next job, in nanoseconds. A batch of nets takes a
   * millisecond or two, so an executor, which lets its threads sleep in between, loses much of that
   * to waking them.
   */
  private static final long PATIENCE = 1_000_000;

  private final int count;
  private final List<Thread> threads = new ArrayList<>();
  private volatile @Nullable Job current;
  private volatile boolean closed;
  private long sharedNanos;

  public Workers(int count) {
    this.count = count;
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
    Job job = new Job(tasks, chunk, task);
    long began = System.nanoTime();
    if (job.chunks > 1 && count > 1) {
      while (threads.size() + 1 < count) {
        int worker = threads.size() + 1;
        Thread thread = new Thread(() -> serve(worker), "planish-worker-" + worker);
        thread.setDaemon(true);
        thread.start();
        threads.add(thread);
      }
      current = job;
      threads.forEach(LockSupport::unpark);
    }
    job.drain(0);
    await(() -> job.done.get() == job.chunks);
    current = null;
    sharedNanos += job.chunks > 1 ? System.nanoTime() - began : 0;
    if (job.failure instanceof RuntimeException e) {
      throw e;
    } else if (job.failure instanceof Error e) {
      throw e;
    }
  }

  private void serve(int worker) {
    BooleanSupplier needed =
        () -> {
          Job job = current;
          return closed || (job != null && job.next.get() < job.chunks);
        };
    while (!closed) {
      await(needed);
      Job job = current;
      if (job != null) {
        job.drain(worker);
      }
    }
  }

  @SuppressWarnings(
      "ThreadPriorityCheck") // Yielding lets the JIT, or more threads than cores, run.
  private static void await(BooleanSupplier condition) {
    for (long began = System.nanoTime(); !condition.getAsBoolean(); ) {
      if (System.nanoTime() - began < PATIENCE) {
        Thread.yield();
      } else {
        LockSupport.park();
        began = System.nanoTime();
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    threads.forEach(LockSupport::unpark);
  }
}
