package mimosim.simulation.internal.schedule;

import static java.util.Objects.requireNonNull;

import mimosim.simulation.Stop;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.PointData;
import mimosim.simulation.internal.model.Timing;
import mimosim.simulation.internal.settings.Estimator;
import mimosim.simulation.internal.stats.Floor;
import mimosim.simulation.internal.stats.Plan;
import org.jspecify.annotations.Nullable;

/**
 * One point of a running sweep: what it has found, and the {@link Pass} that its plan has it run.
 */
final class PointState {
  final int curve;
  final double snrDb;
  final int granule;

  /** What the folder held of it, if anything. */
  final @Nullable PointData stored;

  /** The time that it has had. */
  long busyNanos;

  private final Plan plan;
  private final Floor floor;
  private final int vectorsPerFrame;
  private PointData data;
  private @Nullable Failure failure;

  /** A failure of the channel model that the point will meet if it counts so far. */
  private @Nullable Failure ahead;

  /** Null once it has ended. */
  private volatile @Nullable Pass pass;

  PointState(
      Plan plan,
      ExperimentData experiment,
      int curve,
      double snrDb,
      int granule,
      @Nullable PointData stored) {
    this.plan = plan;
    floor = Floor.of(experiment);
    vectorsPerFrame = experiment.framing().vectors();
    this.curve = curve;
    this.snrDb = snrDb;
    this.granule = granule;
    this.stored = stored;
    data = stored == null ? PointData.empty(snrDb) : stored;
    // Points that are behind catch up first.
    busyNanos = data.tally().nanos();
    advance(data);
    if (stored != null
        && stored.isComplete()
        && !isOpen()
        && stored.estimator() == data.estimator()) {
      data = data.as(data.estimator(), stored.stop());
    }
  }

  /** Takes what has been found, and goes on to another pass if that is due. */
  void advance(PointData found) {
    Plan.Step step = plan.next(found);
    data = step.point();
    Pass current = pass;
    if (data.stop() != Stop.UNFINISHED) {
      pass = null;
    } else if (current == null || !current.step.goesOnAs(step)) {
      pass =
          step.method() == Estimator.COUNT
              ? new CountingPass(this, step)
              : new SamplingPass(this, step);
    }
    meetChannelFailure();
  }

  void add(Timing timed) {
    data = data.plus(timed);
  }

  void fail(Failure met) {
    failure = met;
    data = data.as(data.estimator(), Stop.FAILED);
    pass = null;
  }

  /** Learns of a frame that the channel model cannot draw, so as not to wait for it again. */
  void foresee(Failure ofChannel) {
    if (isOpen()
        && frameOf(ofChannel) >= data.tally().frames()
        && frameOf(ofChannel) < lastFrame()) {
      ahead = new Failure(snrDb, ofChannel.vector(), 1, ofChannel.channel(), ofChannel.message());
      meetChannelFailure();
    }
  }

  private long frameOf(Failure met) {
    return met.vector() / vectorsPerFrame;
  }

  private void meetChannelFailure() {
    if (isOpen() && ahead != null && frameOf(ahead) == data.tally().frames()) {
      fail(ahead);
    }
  }

  /** No frame from this one on is drawn. */
  long lastFrame() {
    return ahead == null ? plan.rule().maxFrames() : frameOf(ahead);
  }

  /** Whether a step of counting is the one that the point is to end with. */
  boolean isLast(Plan.Step counting) {
    return counting.rule().equals(plan.rule());
  }

  boolean isOpen() {
    return pass != null;
  }

  /** Workers ask this without the scheduler's lock. */
  boolean isRunning(Pass one) {
    return pass == one;
  }

  /** What it runs now; it must be open. */
  Pass pass() {
    return requireNonNull(pass);
  }

  /** Whether it has ended on a target with a rate at which its curve ends. */
  boolean endsCurve() {
    return !isOpen() && isBelowFloor();
  }

  /** Whether it has ended its curve, or would if it ended now. */
  boolean isBelowFloor() {
    return failure == null && floor.isAbove(data, 1);
  }

  /** Whether it is so far below its floor that more errors will hardly change that. */
  boolean isSurelyBelowFloor() {
    double errors =
        data.isEstimated()
            ? data.estimate(data.estimator()).scores().ber().effectiveCount()
            : (double) data.tally().frameErrors();
    return errors > 0 && floor.isAbove(data, 1 + (2 * Math.sqrt(errors) + 3) / errors);
  }

  /** Whether an earlier sweep counted it for good. */
  boolean isFirm() {
    return stored != null && !stored.provisional();
  }

  PointData data() {
    return data;
  }

  @Nullable Failure failure() {
    return failure;
  }
}
