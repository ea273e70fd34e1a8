package mimosim.simulation.internal.schedule;

import java.util.List;
import java.util.Optional;
import mimosim.simulation.internal.model.ErrorMap;
import mimosim.simulation.internal.model.ErrorSample;
import mimosim.simulation.internal.model.Tally;
import mimosim.simulation.internal.settings.Estimator;
import mimosim.simulation.internal.stats.Plan;
import mimosim.simulation.internal.stats.StoppingRule;
import mimosim.simulation.internal.worker.Slice;
import mimosim.simulation.internal.worker.SliceResult;

/** Counts a point's ordinary frames. */
final class CountingPass extends Pass {
  private final StoppingRule rule;

  CountingPass(PointState point, Plan.Step step) {
    super(point, step, step.point().tally().frames());
    rule = step.rule();
  }

  private Tally counted() {
    return point.data().tally();
  }

  @Override
  long done() {
    return counted().frames();
  }

  @Override
  long end() {
    return Math.min(rule.maxFrames(), point.lastFrame());
  }

  @Override
  double likelyLeft() {
    return framesLeft(errorRate());
  }

  /** With k errors so far the rate is only known to about k ± 2√k; with none it may be 0. */
  @Override
  Left left() {
    double errors = (double) counted().frameErrors();
    double frames = Math.max(1, (double) done());
    double spread = 2 * Math.sqrt(errors);
    double most = framesLeft(Math.max(errors / 40, errors - spread) / frames);
    // A count that another method is to follow is about a tenth of the work.
    return new Left(
        framesLeft(Math.min(1, (errors + spread + 3) / frames)),
        point.isLast(step) ? most : most + 10 * (most + frames));
  }

  private double errorRate() {
    return ((double) counted().frameErrors() + 1) / ((double) done() + 1);
  }

  private double framesLeft(double errorRate) {
    return Math.min((double) (rule.maxFrames() - done()), rule.errorsLeft(counted()) / errorRate);
  }

  @Override
  double detectionsPerTrial() {
    return 1;
  }

  @Override
  Slice slice(long from, double size, Workers.Pace pace) {
    long limit = rule.mostErrorsLeft(counted());
    double errors = Math.min(pace.sliceErrors(), rule.errorsLeft(counted()));
    long to =
        from
            + Math.max(
                1,
                (long)
                    (limit == StoppingRule.NO_TARGET
                        ? size
                        : Math.min(size, errors / errorRate())));
    int granule = point.granule;
    return new Slice(
        point.curve,
        point.snrDb,
        Estimator.COUNT,
        from,
        Math.min(end(), (to + granule - 1) / granule * granule),
        List.of(),
        limit,
        point.data().errorSample().room(),
        point.lastFrame());
  }

  @Override
  void add(SliceResult result) {
    Optional<Tally> onTarget = rule.firstOnTarget(counted(), result.atErrors());
    Tally sum = counted().plus(onTarget.orElse(result.total()));
    ErrorSample errorSample =
        point
            .data()
            .errorSample()
            .plus(result.slice().from(), sum.frames(), result.sampledErrors());
    long from = result.slice().from();
    ErrorMap added =
        onTarget
            .map(end -> ErrorMap.of(from, result.atErrors().subList(0, (int) end.frameErrors())))
            .orElse(result.errors());
    point.advance(
        point
            .data()
            .with(sum, errorSample, point.data().errors().plus(from, added))
            .plus(result.warm()));
    if (isOpen() && result.failure() != null) {
      point.fail(result.failure());
    }
  }
}
