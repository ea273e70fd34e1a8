package mimosim.detector.internal.threads;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The threads that run the tasks of {@link Pipeline}s. A task may open a pipeline of its own, which
 * then has the same crew. So a search spreads over the threads that its caller has to spare, and on
 * any other thread, such as a sweep's, it stays where it is.
 */
public final class Crew implements AutoCloseable {
  private static final class Member extends Thread {
    final Crew crew;

    Member(Crew crew, Runnable work) {
      super(work, "mimosim-crew");
      this.crew = crew;
      setDaemon(true);
    }
  }

  final ThreadPoolExecutor pool;

  /** Up to so many threads, which start as they are needed. */
  public Crew(int threads) {
    pool =
        new ThreadPoolExecutor(
            threads,
            threads,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            work -> new Member(this, work));
  }

  /** The crew that this thread is a member of, if any. */
  public static @Nullable Crew current() {
    return Thread.currentThread() instanceof Member member ? member.crew : null;
  }

  /** Interrupts the tasks that are still running, and does not wait for them. */
  @Override
  public void close() {
    pool.shutdownNow();
  }
}
