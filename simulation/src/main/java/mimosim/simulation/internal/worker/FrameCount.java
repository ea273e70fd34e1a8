package mimosim.simulation.internal.worker;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import mimosim.detector.internal.problem.Decisions;
import mimosim.simulation.internal.model.Information;

/** What is known so far of one frame on its way through the link. */
final class FrameCount {
  long bitErrors;
  long symbolErrors;
  long vectorErrors;
  long unproven;
  long nodes;
  long nanos;
  long iterations;

  /** Of how it is wrong, for an {@link ErrorSample}. */
  int hash;

  /** The detector's own counters. */
  final Map<String, BigDecimal> sums = new TreeMap<>();

  /** The information that its LLRs lose at each scale, if that is measured. */
  final double[] losses;

  FrameCount(boolean withLosses) {
    losses = new double[withLosses ? Information.SCALES : 0];
  }

  void clear() {
    bitErrors = 0;
    symbolErrors = 0;
    vectorErrors = 0;
    unproven = 0;
    nodes = 0;
    nanos = 0;
    iterations = 0;
    hash = 0;
    if (!sums.isEmpty()) {
      sums.clear();
    }
    Arrays.fill(losses, 0);
  }

  /** Adds the work that one of its vectors took. */
  void addWork(Decisions decisions, int lane, long laneNanos) {
    nanos += laneNanos;
    nodes += decisions.nodes[lane];
    iterations += decisions.iterations[lane];
    unproven += decisions.unproven[lane] ? 1 : 0;
    if (!decisions.counters.isEmpty()) {
      addCounters(decisions, lane);
    }
  }

  private void addCounters(Decisions decisions, int lane) {
    // Whether a name was met on a lane that is not counted must not show.
    decisions.counters.forEach(
        (name, values) -> {
          if (!Double.isNaN(values[lane])) {
            sums.merge(name, new BigDecimal(values[lane], MathContext.DECIMAL64), BigDecimal::add);
          }
        });
  }
}
