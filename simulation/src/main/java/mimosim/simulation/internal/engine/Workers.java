package mimosim.simulation.internal.engine;

import java.util.ServiceLoader;
import java.util.function.BooleanSupplier;

/**
 * A way to run blocks: on threads, or on a cluster. Scheduling and stopping are the scheduler's.
 */
public interface Workers {
  /**
   * What blocks suit these workers.
   *
   * @param slots how many run at once
   * @param blockNanos how long one should take
   * @param blockErrors the most wrong vectors that one should hold; each costs a tally in memory
   */
  record Pace(int slots, double blockNanos, int blockErrors) {}

  /** The workers that the class path brings, as the Spark jar does, or else so many threads. */
  static Workers available(int threads) {
    return ServiceLoader.load(Workers.class, Workers.class.getClassLoader())
        .findFirst()
        .orElseGet(() -> new LocalWorkers(threads));
  }

  /** The blocks that suit them. */
  Pace pace();

  /**
   * Runs until the sweep is done, this thread is interrupted, which it then stays, or {@code goOn}
   * says no. That is asked on this thread, a few times a second.
   */
  void run(Scheduler scheduler, Models models, BooleanSupplier goOn);
}
