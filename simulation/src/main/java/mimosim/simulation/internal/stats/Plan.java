package mimosim.simulation.internal.stats;

import mimosim.simulation.Stop;
import mimosim.simulation.internal.model.Estimate;
import mimosim.simulation.internal.model.PointData;
import mimosim.simulation.internal.model.Tally;
import mimosim.simulation.internal.settings.Estimator;

/**
 * Says what a point is to run next, from what it has found so far and never from a clock.
 *
 * <p>Every point starts by counting. That gives the detector's ordinary time and nodes, and before
 * cooling it goes on long enough to find a floor that counting would show. {@code rare} then takes
 * pairwise sampling where that holds and is cheap, stays with counting where errors came soon, and
 * cools otherwise. A search for floors follows cooling.
 *
 * @param pairwise whether {@code rare} may take pairwise sampling here
 */
public record Plan(Estimator asked, StoppingRule rule, boolean pairwise) {
  /** With fewer vectors than this allowed, {@code rare} does better to count than to cool. */
  public static final long LEAST_FOR_COOLING = 4_000_000;

  private static final long FRAMES_BEFORE_PAIRWISE = 256;
  private static final long FRAMES_BEFORE_COOLING = 1_000_000;

  /** Those frames end at this many errors, from which on counting is the cheaper way. */
  private static final long ENOUGH_ERRORS = 50;

  /**
   * A point as it now stands, and what it runs if it has not ended.
   *
   * @param rule where that ends
   */
  public record Step(PointData point, Estimator method, StoppingRule rule) {
    /** Whether the other is more of the same work. */
    public boolean goesOnAs(Step other) {
      return other.point.stop() == Stop.UNFINISHED
          && method == other.method
          && rule.equals(other.rule);
    }
  }

  /** Judges a point. */
  public Step next(PointData point) {
    if (asked == Estimator.PAIRWISE || pairwise) {
      Step step = sample(point, Estimator.PAIRWISE, FRAMES_BEFORE_PAIRWISE);
      if (asked == Estimator.PAIRWISE || step.point().stop() != Stop.UNTRUSTED) {
        return step;
      }
    }
    Estimate cooled = point.estimate(Estimator.COOLING);
    if (asked == Estimator.COUNT
        || cooled.refuted()
        || (asked == Estimator.RARE && countingIsCheaper(point.tally()))) {
      return count(point, rule);
    }
    return ScoreRule.of(Estimator.COOLING).isRefuted(cooled, point.tally())
        ? count(point.with(Estimator.COOLING, cooled.refute()), rule)
        : searched(sample(point, Estimator.COOLING, FRAMES_BEFORE_COOLING));
  }

  /** Once cooling has ended, looks for a floor that it has missed. */
  private Step searched(Step cooling) {
    PointData point = cooling.point;
    if (point.stop() == Stop.UNFINISHED) {
      return cooling;
    }
    if (SearchRule.trialsLeft(point) > 0
        && point.estimate(Estimator.SEARCH).detections() < rule.maxFrames()) {
      return new Step(point.as(point.estimator(), Stop.UNFINISHED), Estimator.SEARCH, rule);
    }
    return SearchRule.showsFloor(point)
        ? new Step(point.as(point.estimator(), Stop.UNTRUSTED), cooling.method, cooling.rule)
        : cooling;
  }

  private boolean countingIsCheaper(Tally tally) {
    // An earlier sweep may have taken far more frames to find as many errors.
    return rule.maxFrames() < LEAST_FOR_COOLING
        || (tally.frameErrors() >= ENOUGH_ERRORS
            && tally.frames() / tally.frameErrors() <= 10 * FRAMES_BEFORE_COOLING / ENOUGH_ERRORS);
  }

  private static Step count(PointData point, StoppingRule rule) {
    return new Step(point.as(Estimator.COUNT, rule.verdict(point.tally())), Estimator.COUNT, rule);
  }

  private Step sample(PointData point, Estimator method, long framesBefore) {
    Step before =
        count(point, rule.until(ENOUGH_ERRORS, Math.min(framesBefore, rule.maxFrames() / 2)));
    if (before.point().stop() == Stop.UNFINISHED) {
      return before;
    }
    Estimate estimate = point.estimate(method);
    StoppingRule left =
        new StoppingRule(
            StoppingRule.NO_TARGET,
            rule.precision(),
            Math.max(1, rule.maxFrames() - before.rule().maxFrames()),
            rule.bitsPerFrame());
    Stop stop = ScoreRule.of(method).verdict(estimate, left.precision(), left.maxFrames());
    return new Step(
        point.as(estimate.trials() == 0 ? Estimator.COUNT : method, stop), method, left);
  }
}
