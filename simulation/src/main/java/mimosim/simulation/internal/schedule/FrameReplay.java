package mimosim.simulation.internal.schedule;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import mimosim.simulation.Stop;
import mimosim.simulation.internal.model.ErrorSample;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.PointData;
import mimosim.simulation.internal.model.Tally;
import mimosim.simulation.internal.settings.Estimator;
import mimosim.simulation.internal.stats.StoppingRule;
import mimosim.simulation.internal.worker.Slice;
import mimosim.simulation.internal.worker.SliceResult;

/**
 * Replays some of a point's counted frames.
 *
 * <p>The sample is the first frames and the wrong ones in the point's {@link ErrorSample}. Results
 * of format 1 have only tallies, so a short point is run again whole, and of a long one the first
 * frames must be a plausible part (Hoeffding 1963).
 *
 * <p>W. Hoeffding, "Probability inequalities for sums of bounded random variables", Journal of the
 * American Statistical Association 58(301), 13–30, 1963.
 */
final class FrameReplay extends Replay {
  private static final long FIRST_FRAMES = 512;

  /** A detector that takes whole batches runs one for each wrong frame, so it gets fewer. */
  private static final int PICKED_BATCHES = 4;

  /** A replay may take this share of the point's own time, within these bounds. */
  private static final double SHARE = 0.01;

  private static final double LEAST_NANOS = 1e9;
  private static final double MOST_NANOS = 10e9;

  /**
   * With no error sample: the most time that a point may take to be run whole, and else its frames.
   */
  private static final double SHORT_NANOS = 0.1e9;

  private static final long FIRST_FRAMES_UNAIDED = 2048;

  /** A part of a tally is implausible if its chance is below e to the minus this, or 1e-9. */
  private static final double SURPRISE = 21;

  private final Slice slice;
  private final double nanosPerFrame;

  /**
   * Plans the sample.
   *
   * @param maxFrames that of the sweep that counted the point, which cut its last batch short
   * @param cheapest whether no other point of the curve with errors took less time
   */
  FrameReplay(
      int curve,
      ExperimentData experiment,
      int granule,
      PointData stored,
      long maxFrames,
      boolean cheapest) {
    super(stored);
    Tally tally = stored.tally();
    ErrorSample errorSample = stored.errorSample();

    nanosPerFrame = (double) tally.nanos() / (double) tally.frames() + experiment.overheadNanos();
    double whole = nanosPerFrame * (double) tally.frames();
    double allowed = Math.max(LEAST_NANOS, Math.min(MOST_NANOS, SHARE * whole));
    long batches = Math.max(2, (long) (allowed / nanosPerFrame / granule));
    long first;
    List<Long> picked = List.of();
    if (errorSample.covered() > 0) {
      first = Math.min(errorSample.covered(), inWholeBatches(FIRST_FRAMES, batches / 2, granule));
      long left = batches - (first + granule - 1) / granule;
      picked =
          pick(errorSample, first, granule, granule > 1 ? Math.min(PICKED_BATCHES, left) : left);
    } else if (whole <= (cheapest ? MOST_NANOS : SHORT_NANOS)) {
      first = tally.frames();
    } else {
      first = Math.min(tally.frames(), inWholeBatches(FIRST_FRAMES_UNAIDED, batches, granule));
    }
    slice =
        new Slice(
            curve,
            stored.snrDb(),
            Estimator.COUNT,
            0,
            first,
            picked,
            StoppingRule.NO_TARGET,
            ErrorSample.MOST_WRONG + 1,
            stored.stop() == Stop.MAX_VECTORS && !stored.isEstimated()
                ? tally.frames()
                : Math.max(tally.frames(), maxFrames));
  }

  private static long inWholeBatches(long frames, long mostBatches, int granule) {
    return granule * Math.min(mostBatches, (frames + granule - 1) / granule);
  }

  /** The wrong frames from one on that lie in the first so many batches that have any. */
  private static List<Long> pick(ErrorSample errorSample, long from, int granule, long batches) {
    List<Long> later =
        errorSample.wrong().stream()
            .map(ErrorSample.WrongFrame::number)
            .filter(t -> t >= from)
            .toList();
    Set<Long> chosen =
        later.stream().map(t -> t / granule).distinct().limit(batches).collect(Collectors.toSet());
    return later.stream().filter(t -> chosen.contains(t / granule)).toList();
  }

  @Override
  Slice slice() {
    return slice;
  }

  @Override
  public double expectedNanos(Slice own, Workers.Pace pace) {
    return nanosPerFrame * (double) own.size();
  }

  @Override
  boolean agrees() {
    SliceResult replayed = result();
    if (stored.errorSample().covered() == 0) {
      return isPlausiblePart(replayed.total(), stored.tally());
    }
    Set<Long> picked = Set.copyOf(slice.picked());
    return stored.errorSample().wrong().stream()
        .filter(frame -> frame.number() < slice.to() || picked.contains(frame.number()))
        .toList()
        .equals(replayed.sampledErrors());
  }

  @Override
  PointData confirm(PointData point) {
    return point.errorSample().covered() > 0
        ? point
        : point.with(
            point.tally(),
            ErrorSample.NONE.plus(0, slice.to(), result().sampledErrors()),
            result().errors());
  }

  /**
   * If n frames out of a run with the error rate p have the rate q, the chance of that is at most
   * exp(−n KL(q‖p)), also without replacement (Hoeffding 1963, theorems 1 and 4).
   */
  private static boolean isPlausiblePart(Tally part, Tally whole) {
    if (part.frames() == whole.frames()) {
      return part.frameErrors() == whole.frameErrors()
          && part.symbolErrors() == whole.symbolErrors()
          && part.bitErrors() == whole.bitErrors()
          && part.squaredBitErrors() == whole.squaredBitErrors();
    }
    long right = part.frames() - part.frameErrors();
    long allRight = whole.frames() - whole.frameErrors();
    double share = (double) part.frames() / (double) whole.frames();
    return part.frameErrors() <= whole.frameErrors()
        && part.bitErrors() <= whole.bitErrors()
        && right <= allRight
        && divergence(part.frameErrors(), share * (double) whole.frameErrors())
                + divergence(right, share * (double) allRight)
            < SURPRISE;
  }

  private static double divergence(long seen, double expected) {
    return seen == 0 ? 0 : (double) seen * StrictMath.log((double) seen / expected);
  }
}
