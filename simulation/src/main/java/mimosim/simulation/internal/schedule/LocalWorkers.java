package mimosim.simulation.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import mimosim.plugins.internal.Faults;
import mimosim.simulation.internal.worker.Slice;
import mimosim.simulation.internal.worker.SliceRunner;
import org.jspecify.annotations.Nullable;

/**
 * Runs a scheduler's slices on threads of this machine, once. A thread cannot be taken off a frame,
 * so while all are stuck on slow ones, a spare thread serves the other curves.
 */
final class LocalWorkers implements Workers {
  private static final long TICK_MILLIS = 200;

  private final int count;
  private final List<Thread> threads = new ArrayList<>();
  private final List<SliceRunner> runners = new ArrayList<>();
  private final CountDownLatch ended = new CountDownLatch(1);
  private final AtomicReference<@Nullable Throwable> crash = new AtomicReference<>();
  private volatile boolean stopping;

  LocalWorkers(int count) {
    this.count = count;
  }

  @Override
  public Pace pace() {
    return new Pace(count, 25e6, 4096);
  }

  @Override
  public void run(Scheduler scheduler, BooleanSupplier goOn) {
    boolean interrupted = false;
    try {
      while (threads.size() < count) {
        startThread(scheduler);
      }
      while (!ended.await(TICK_MILLIS, TimeUnit.MILLISECONDS) && goOn.getAsBoolean()) {
        if (scheduler.needsAnotherThread(threads.size())) {
          startThread(scheduler);
        }
      }
    } catch (InterruptedException e) {
      interrupted = true;
    } finally {
      // In this order, or a replay that is cut short could be taken for one that disagrees.
      scheduler.close();
      stopping = true;
      threads.forEach(Thread::interrupt);
      // A worker that waits on a pipe notices no interrupt, but does notice its process ending.
      runners.parallelStream().forEach(SliceRunner::close);
    }
    Throwable thrown = crash.get();
    if (interrupted) {
      Thread.currentThread().interrupt();
    } else if (thrown != null) {
      throw new IllegalStateException("a worker thread stopped: " + Faults.describe(thrown));
    }
  }

  private void startThread(Scheduler scheduler) {
    SliceRunner runner = new SliceRunner(scheduler.study);
    Thread thread = new Thread(() -> work(scheduler, runner), "mimosim-worker-" + threads.size());
    // A detector that ignores interrupts must not keep the program alive.
    thread.setDaemon(true);
    runners.add(runner);
    threads.add(thread);
    thread.start();
  }

  private void work(Scheduler scheduler, SliceRunner runner) {
    try {
      Slice slice;
      while ((slice = scheduler.take()) != null) {
        BooleanSupplier wanted = scheduler.wanted(slice);
        scheduler.complete(runner.run(slice, () -> !stopping && wanted.getAsBoolean()));
      }
    } catch (Throwable thrown) {
      // What a thread throws on being told to stop is no crash, and must not hide one.
      if (!stopping) {
        crash.compareAndSet(null, thrown);
      }
    } finally {
      ended.countDown();
      runner.close();
    }
  }
}
