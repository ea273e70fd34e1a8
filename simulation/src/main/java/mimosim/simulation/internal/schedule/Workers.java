package mimosim.simulation.internal.schedule;

import java.util.function.BooleanSupplier;

/**
 * A way to run slices: on threads, or on a cluster. Scheduling and stopping are the scheduler's.
 */
public interface Workers {
  /**
   * What slices suit these workers.
   *
   * @param slots how many run at once
   * @param sliceNanos how long one should take
   * @param sliceErrors the most wrong frames that one should hold; each costs a tally in memory
   */
  record Pace(int slots, double sliceNanos, int sliceErrors) {
    /** A slice that takes longer than this has met a slow frame, or a slow start. */
    double overdueNanos() {
      return Math.max(0.5e9, 5 * sliceNanos);
    }
  }

  /** So many threads of this machine. */
  static Workers local(int threads) {
    return new LocalWorkers(threads);
  }

  /** The slices that suit them. */
  Pace pace();

  /**
   * Runs until the sweep is done, this thread is interrupted, which it then stays, or {@code goOn}
   * says no. That is asked on this thread, a few times a second.
   *
   * @throws IllegalStateException if the workers themselves fail
   */
  void run(Scheduler scheduler, BooleanSupplier goOn);
}
