package mimosim.simulation.internal.schedule;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import mimosim.simulation.internal.worker.Slice;
import mimosim.simulation.internal.worker.SliceResult;

/** The slices that workers hold, and how each curve has fared with its own. */
final class InFlight {
  /**
   * A slice that a worker holds.
   *
   * @param heard when it was issued, or its worker last came to the end of a batch
   */
  record Held(Slice slice, CurveState curve, Work work, long since, AtomicLong heard) {
    double nanos() {
      return (double) (System.nanoTime() - since);
    }

    /** A replica of cooling may take long, though its detector answers promptly. */
    double silentNanos() {
      return (double) (System.nanoTime() - heard.get());
    }

    boolean isStillWanted() {
      heard.lazySet(System.nanoTime());
      return work.isOpen();
    }
  }

  private final Map<Slice, Held> held = new HashMap<>();
  private final Map<CurveState, Double> spentNanos = new HashMap<>();

  /** The curves whose last slice came back in good time. */
  private final Set<CurveState> prompt = new HashSet<>();

  void add(Slice slice, CurveState curve, Work work) {
    long now = System.nanoTime();
    held.put(slice, new Held(slice, curve, work, now, new AtomicLong(now)));
  }

  Held get(Slice slice) {
    return requireNonNull(held.get(slice));
  }

  Held remove(SliceResult result, Workers.Pace pace) {
    Held done = requireNonNull(held.remove(result.slice()));
    spentNanos.merge(done.curve(), (double) result.wallNanos(), Double::sum);
    if ((double) result.wallNanos() < pace.overdueNanos()) {
      prompt.add(done.curve());
    } else {
      prompt.remove(done.curve());
    }
    return done;
  }

  int size() {
    return held.size();
  }

  /** The slices whose workers have been silent far longer than a slice is meant to take. */
  List<Held> overdue(Workers.Pace pace) {
    return held.values().stream().filter(one -> one.silentNanos() > pace.overdueNanos()).toList();
  }

  List<Held> of(CurveState curve) {
    return held.values().stream().filter(one -> one.curve() == curve).toList();
  }

  /** Whether a curve's slices can be counted on to come back in good time. */
  boolean isPrompt(CurveState curve, Workers.Pace pace) {
    return prompt.contains(curve)
        && of(curve).stream().allMatch(one -> one.nanos() <= pace.overdueNanos());
  }

  /** The time that this run has given a curve, with a slice's worth at least for each one held. */
  double service(CurveState curve, Workers.Pace pace) {
    return spentNanos.getOrDefault(curve, 0.0)
        + of(curve).stream().mapToDouble(one -> Math.max(pace.sliceNanos(), one.nanos())).sum();
  }
}
