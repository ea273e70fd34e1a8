package mimosim.simulation.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import mimosim.simulation.internal.plugin.Faults;
import org.jspecify.annotations.Nullable;

/** Runs a scheduler's blocks on threads of this machine. */
public final class LocalWorkers {
  public static final int MAX_THREADS = 4096;

  private static final long TICK_MILLIS = 200;

  private final Scheduler scheduler;
  private final Models models;
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile boolean stopping;
  private volatile @Nullable Throwable crash;

  private LocalWorkers(Scheduler scheduler, Models models) {
    this.scheduler = scheduler;
    this.models = models;
  }

  /**
   * Runs until the sweep is done, ticking meanwhile; false if this thread was interrupted first.
   */
  public static boolean run(Scheduler scheduler, Models models, int threads, Runnable tick) {
    return new LocalWorkers(scheduler, models).supervise(threads, tick);
  }

  private boolean supervise(int count, Runnable tick) {
    List<Thread> threads = new ArrayList<>();
    List<BlockRunner> runners = new ArrayList<>();
    try {
      for (int i = 0; i < count; i++) {
        BlockRunner runner = new BlockRunner(models);
        runners.add(runner);
        Thread thread = new Thread(() -> work(runner), "mimosim-worker-" + i);
        // A detector that ignores interrupts must not keep the program alive.
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
      }
      while (!ended.await(TICK_MILLIS, TimeUnit.MILLISECONDS)) {
        tick.run();
      }
    } catch (InterruptedException e) {
      return false;
    } finally {
      stopping = true;
      threads.forEach(Thread::interrupt);
      // A worker that waits on a pipe notices no interrupt, but does notice its process ending.
      runners.parallelStream().forEach(BlockRunner::close);
    }
    if (crash != null) {
      throw new IllegalStateException("a worker thread stopped: " + Faults.describe(crash), crash);
    }
    return true;
  }

  private void work(BlockRunner runner) {
    try {
      Block block;
      while ((block = scheduler.take()) != null) {
        BooleanSupplier wanted = scheduler.wanted(block);
        BlockResult result = runner.run(block, () -> !stopping && wanted.getAsBoolean());
        if (stopping) {
          return;
        }
        scheduler.complete(result);
      }
    } catch (Throwable thrown) {
      crash = stopping ? null : thrown;
    } finally {
      ended.countDown();
      runner.close();
    }
  }
}
