package mimosim.simulation.internal.sweep;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The time that a sweep may take. Setting up counts too, but for its first seconds, so that a short
 * limit still leaves time to count.
 */
public final class TimeLimit {
  private static final long FREE_NANOS = 5_000_000_000L;
  private static final long TICK_MILLIS = 200;

  private final @Nullable Duration limit;
  private final long start = System.nanoTime();
  private long free = FREE_NANOS;

  /** Starts the clock. Null is no limit. */
  public TimeLimit(@Nullable Duration limit) {
    this.limit = limit;
  }

  /** Notes that the detectors start to work. */
  void endSetUp() {
    free = Math.min(free, System.nanoTime() - start);
  }

  boolean isOver() {
    return limit != null
        && Duration.ofNanos(System.nanoTime() - start - free).compareTo(limit) >= 0;
  }

  /**
   * Does a step of setting up on another thread, since a library's loop heeds no interrupt. It
   * gives up on the step when the time is over or this thread is interrupted.
   *
   * @param tick called a few times a second
   */
  public <T> Optional<T> await(Supplier<T> step, Runnable tick) {
    FutureTask<T> task = new FutureTask<>(step::get);
    Thread thread = new Thread(task, "mimosim-set-up");
    thread.setDaemon(true);
    thread.start();
    try {
      while (!task.isDone() && !isOver()) {
        thread.join(TICK_MILLIS);
        if (!task.isDone()) {
          tick.run();
        }
      }
      return task.isDone() ? Optional.of(task.get()) : Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(e.getCause());
    } finally {
      task.cancel(true);
    }
  }
}
