package mimosim.simulation.internal.worker;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;

/** Tells when a detector's time is no longer that of Java compiling it. */
final class Warmth {
  /** A detector is cold until it has run for the first time, and warm after the second. */
  private static final long LEAST_NANOS = 1_000_000_000;

  private static final long MOST_NANOS = 10_000_000_000L;

  /** In between, it is warm if the compiler was all but idle over the last such span. */
  private static final long SPAN_NANOS = 500_000_000;

  private static final double IDLE_SHARE = 0.1;

  private static long spanStart;
  private static long compiledNanos = -1;
  private static boolean idle;

  private Warmth() {}

  /** Whether a detector that has run for so long in this Java is warm. */
  static boolean isWarm(long practiceNanos) {
    return practiceNanos >= MOST_NANOS || (practiceNanos >= LEAST_NANOS && isCompilerIdle());
  }

  private static synchronized boolean isCompilerIdle() {
    long now = System.nanoTime();
    if (compiledNanos < 0 || now - spanStart >= SPAN_NANOS) {
      CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
      long total =
          compiler != null && compiler.isCompilationTimeMonitoringSupported()
              ? 1_000_000 * compiler.getTotalCompilationTime()
              : 0;
      idle =
          compiledNanos >= 0
              && (double) (total - compiledNanos) < IDLE_SHARE * (double) (now - spanStart);
      compiledNanos = total;
      spanStart = now;
    }
    return idle;
  }
}
