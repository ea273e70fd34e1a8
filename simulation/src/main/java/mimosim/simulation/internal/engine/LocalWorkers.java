package mimosim.simulation.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import mimosim.simulation.internal.plugin.Faults;
import org.jspecify.annotations.Nullable;

/** Runs a scheduler's blocks on threads of this machine, once. */
public final class LocalWorkers implements Workers {
  public static final int MAX_THREADS = 4096;

  private static final long TICK_MILLIS = 200;

  private final int count;
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile boolean stopping;
  private volatile @Nullable Throwable crash;

  /** Will use so many threads. */
  public LocalWorkers(int count) {
    this.count = count;
  }

  @Override
  public Pace pace() {
    return new Pace(count, 25e6, 4096);
  }

  @Override
  public void run(Scheduler scheduler, Models models, BooleanSupplier goOn) {
    List<Thread> threads = new ArrayList<>();
    List<BlockRunner> runners = new ArrayList<>();
    boolean interrupted = false;
    try {
      for (int i = 0; i < count; i++) {
        BlockRunner runner = new BlockRunner(models);
        Thread thread = new Thread(() -> work(scheduler, runner), "mimosim-worker-" + i);
        // A detector that ignores interrupts must not keep the program alive.
        thread.setDaemon(true);
        runners.add(runner);
        threads.add(thread);
        thread.start();
      }
      boolean over = false;
      while (!over) {
        over = ended.await(TICK_MILLIS, TimeUnit.MILLISECONDS) || !goOn.getAsBoolean();
      }
    } catch (InterruptedException e) {
      interrupted = true;
    } finally {
      stopping = true;
      scheduler.close();
      threads.forEach(Thread::interrupt);
      // A worker that waits on a pipe notices no interrupt, but does notice its process ending.
      runners.parallelStream().forEach(BlockRunner::close);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    } else if (crash != null) {
      throw new IllegalStateException("a worker thread stopped: " + Faults.describe(crash), crash);
    }
  }

  private void work(Scheduler scheduler, BlockRunner runner) {
    try {
      Block block;
      while (!stopping && (block = scheduler.take()) != null) {
        BooleanSupplier wanted = scheduler.wanted(block);
        scheduler.complete(runner.run(block, () -> !stopping && wanted.getAsBoolean()));
      }
    } catch (Throwable thrown) {
      crash = stopping ? null : thrown;
    } finally {
      ended.countDown();
      runner.close();
    }
  }
}
