package mimosim.simulation.internal.schedule;

import mimosim.simulation.internal.model.Estimate;
import mimosim.simulation.internal.settings.Estimator;
import mimosim.simulation.internal.stats.Plan;
import mimosim.simulation.internal.stats.ScoreRule;
import mimosim.simulation.internal.stats.SearchRule;
import mimosim.simulation.internal.worker.Slice;
import mimosim.simulation.internal.worker.SliceResult;

/** Runs the trials of pairwise sampling, of cooling or of its search for floors at a point. */
final class SamplingPass extends Pass {
  SamplingPass(PointState point, Plan.Step step) {
    super(point, step, step.point().estimate(step.method()).trials());
  }

  private Estimate estimate() {
    return point.data().estimate(step.method());
  }

  @Override
  long done() {
    return estimate().trials();
  }

  @Override
  long end() {
    return Long.MAX_VALUE;
  }

  @Override
  double likelyLeft() {
    if (step.method() == Estimator.SEARCH) {
      return (double) Math.max(1, SearchRule.trialsLeft(point.data()));
    }
    return ScoreRule.of(step.method())
        .trialsLeft(estimate(), step.rule().precision(), step.rule().maxFrames());
  }

  @Override
  Left left() {
    double doubt = 1 + 8 / Math.sqrt((double) done() + 1);
    return new Left(likelyLeft() / doubt, likelyLeft() * doubt);
  }

  @Override
  double detectionsPerTrial() {
    return Math.max(1, (double) estimate().detections() / (double) Math.max(1, done()));
  }

  @Override
  Slice slice(long from, double size, Workers.Pace pace) {
    long trials = (long) Math.min(size, Math.min(pace.sliceErrors(), likelyLeft()));
    return Slice.ofTrials(
        point.curve, point.snrDb, step.method(), from, from + Math.max(1, trials));
  }

  @Override
  void add(SliceResult result) {
    for (int i = 0; i < result.trials().size() && isOpen(); i++) {
      point.advance(point.data().with(step.method(), estimate().plus(result.trials().get(i))));
    }
    if (isOpen() && result.failure() != null) {
      point.fail(result.failure());
    }
  }
}
