package mimosim.detector.internal.threads;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tasks that may run side by side, and whose results are taken in the order in which they were
 * added. What one thread adds and takes is then the same, however many others do the work.
 */
public final class Pipeline<T> implements AutoCloseable {
  private final Deque<FutureTask<T>> tasks = new ArrayDeque<>();
  private final @Nullable Crew crew;

  /** With no crew, each task runs on the caller's thread when its result is taken. */
  public Pipeline(@Nullable Crew crew) {
    this.crew = crew;
  }

  /** The number of tasks whose results have not been taken. */
  public int size() {
    return tasks.size();
  }

  /** Adds a task, which may start at once. */
  public void add(Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    tasks.add(task);
    try {
      if (crew != null) {
        crew.pool.execute(task);
      }
    } catch (RejectedExecutionException e) {
      throw new CancellationException("the crew was dismissed");
    }
  }

  /** Whether {@link #take} would return at once. */
  public boolean isReady() {
    return !tasks.isEmpty() && tasks.getFirst().isDone();
  }

  /**
   * Returns the result of the oldest task, or throws what that threw.
   *
   * @throws CancellationException if the thread is interrupted
   */
  public T take() {
    if (crew == null) {
      tasks.getFirst().run();
    } else if (crew.equals(Crew.current())) {
      // A member that only waited might wait for tasks that no thread is free to start.
      for (Iterator<FutureTask<T>> rest = tasks.iterator(); rest.hasNext() && !isReady(); ) {
        FutureTask<T> task = rest.next();
        if (!task.isDone() && crew.pool.remove(task)) {
          task.run();
        }
      }
    }
    try {
      return tasks.removeFirst().get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the wait for a task was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    }
  }

  /** Drops the tasks that have not started. Those that have run on, and their results are lost. */
  @Override
  public void close() {
    if (crew != null) {
      tasks.forEach(crew.pool::remove);
    }
    tasks.clear();
  }
}
