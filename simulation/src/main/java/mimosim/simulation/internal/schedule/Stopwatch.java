package mimosim.simulation.internal.schedule;

import java.time.Duration;
import java.util.List;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.settings.Estimator;
import mimosim.simulation.internal.stats.Cost;
import mimosim.simulation.internal.stats.StoppingRule;
import mimosim.simulation.internal.worker.Slice;
import mimosim.simulation.internal.worker.SliceResult;

/** Runs frames that are not counted at a point that has ended, until it has a warm time. */
final class Stopwatch implements Work {
  private final PointState point;
  private final ExperimentData experiment;
  private final long wantedNanos;
  private final Speed speed = new Speed();
  private long issued;
  private int running;
  private long busyNanos;
  private volatile boolean open;

  Stopwatch(PointState point, ExperimentData experiment, Duration wanted) {
    this.experiment = experiment;
    this.point = point;
    wantedNanos = wanted.toNanos();
    open = point.data().isComplete() && Cost.lacksTiming(point.data(), wantedNanos);
  }

  @Override
  public boolean hasSlice(Workers.Pace pace) {
    return open && running < pace.slots();
  }

  @Override
  public boolean isCovered() {
    return running > 0;
  }

  @Override
  public double service(Workers.Pace pace) {
    return (double) busyNanos;
  }

  @Override
  public Slice issue(Workers.Pace pace) {
    double size =
        Math.min(pace.sliceNanos(), Math.max(25e6, (double) wantedNanos / 4)) / nanosPerFrame();
    long from = issued;
    issued += ((long) size / point.granule + 1) * point.granule;
    running++;
    // No slice that is counted has this end, so the two are never taken for each other.
    return new Slice(
        point.curve,
        point.snrDb,
        Estimator.COUNT,
        from,
        issued,
        List.of(),
        StoppingRule.NO_TARGET,
        0,
        Long.MAX_VALUE);
  }

  private double nanosPerFrame() {
    return speed.isKnown()
        ? speed.latest()
        : 1e9 * Cost.of(point.data()).seconds() * experiment.framing().vectors()
            + experiment.overheadNanos();
  }

  @Override
  public double expectedNanos(Slice slice, Workers.Pace pace) {
    return (double) slice.size() * nanosPerFrame();
  }

  @Override
  public void accept(SliceResult result) {
    running--;
    if (open) {
      busyNanos += result.wallNanos();
      speed.add(result.size(), result.wallNanos());
      point.add(result.warm());
      // A fault on a frame that is not counted costs only the timing.
      open = result.failure() == null && Cost.lacksTiming(point.data(), wantedNanos);
    }
  }

  @Override
  public boolean isOpen() {
    return open;
  }
}
