package mimosim.simulation.internal.schedule;

import java.util.HashMap;
import java.util.Map;
import mimosim.simulation.internal.stats.Plan;
import mimosim.simulation.internal.worker.Slice;
import mimosim.simulation.internal.worker.SliceResult;

/**
 * A stretch of one point's work by one method. Slices may come back in any order; they are added in
 * the order of their trials, and the pass ends on the very trial at which its plan says so. So
 * neither slice sizes nor timing can change a result, and both are free to follow the clock.
 */
abstract class Pass implements Work {
  /** No trial takes less; it bounds a slice whose speed was misjudged. */
  private static final double LEAST_NANOS = 50;

  /** Bounds the results that wait for an earlier slice, and with that the memory. */
  private static final int SLICES_PER_SLOT = 8;

  /** The least and the most trials that are still needed. */
  record Left(double least, double most) {}

  final PointState point;
  final Plan.Step step;
  final Speed speed = new Speed();
  private final Map<Long, SliceResult> early = new HashMap<>();
  private long issued;
  private int running;

  Pass(PointState point, Plan.Step step, long done) {
    this.point = point;
    this.step = step;
    issued = done;
  }

  /** The number of trials added to the point. */
  abstract long done();

  /** No trial from this one on is needed. */
  abstract long end();

  abstract double likelyLeft();

  abstract Left left();

  /** The detections that a trial takes. */
  abstract double detectionsPerTrial();

  /** A slice of about so many trials, or fewer. */
  abstract Slice slice(long from, double size, Workers.Pace pace);

  /** Adds to the point the trials that come next, as far as they are needed. */
  abstract void add(SliceResult result);

  @Override
  public final boolean isOpen() {
    return point.isRunning(this);
  }

  @Override
  public final boolean hasSlice(Workers.Pace pace) {
    return isOpen() && issued < end() && running + early.size() < SLICES_PER_SLOT * pace.slots();
  }

  @Override
  public final boolean isCovered() {
    return (double) issued >= (double) done() + likelyLeft();
  }

  @Override
  public final double service(Workers.Pace pace) {
    return (double) point.busyNanos + running * pace.sliceNanos();
  }

  @Override
  public final double expectedNanos(Slice slice, Workers.Pace pace) {
    return speed.isKnown() ? (double) slice.size() * speed.latest() : pace.sliceNanos() / 32;
  }

  @Override
  public final Slice issue(Workers.Pace pace) {
    double size =
        Math.min(
            pace.sliceNanos() / Math.max(LEAST_NANOS, speed.latest()),
            16.0 * (double) speed.frames());
    Slice slice = slice(issued, size, pace);
    issued = slice.to();
    running++;
    return slice;
  }

  @Override
  public final void accept(SliceResult result) {
    running--;
    if (!isOpen()) {
      return;
    }
    point.busyNanos += result.wallNanos();
    speed.add(result.size(), result.wallNanos());
    early.put(result.slice().from(), result);
    SliceResult next;
    while (isOpen() && (next = early.remove(done())) != null) {
      add(next);
    }
    if (!isOpen()) {
      early.clear();
    }
  }
}
