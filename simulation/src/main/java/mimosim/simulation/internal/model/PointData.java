package mimosim.simulation.internal.model;

import java.util.HashMap;
import java.util.Map;
import mimosim.simulation.Stop;
import mimosim.simulation.internal.settings.Estimator;

/**
 * What is known of one detector at one SNR.
 *
 * @param tally of the frames from 0 on, with no gap; every point starts by counting some
 * @param warm of any frames, counted or not
 * @param estimates of the other estimators that have run any trials
 * @param estimator the one whose rates are shown
 * @param provisional whether it was begun ahead of a point that may yet end the curve below
 *     min-ber. The same sweep then drops it, whether or not it was interrupted in between.
 */
public record PointData(
    double snrDb,
    Tally tally,
    ErrorSample errorSample,
    ErrorMap errors,
    Timing warm,
    Map<Estimator, Estimate> estimates,
    Estimator estimator,
    Stop stop,
    boolean provisional) {
  /** A point that has not begun. */
  public static PointData empty(double snrDb) {
    return new PointData(
        snrDb,
        Tally.ZERO,
        ErrorSample.NONE,
        ErrorMap.NONE,
        Timing.NONE,
        Map.of(),
        Estimator.COUNT,
        Stop.UNFINISHED,
        false);
  }

  /** What one estimator has found. */
  public Estimate estimate(Estimator method) {
    return estimates.getOrDefault(method, Estimate.NONE);
  }

  /** Whether the rates shown are other than counted. */
  public boolean isEstimated() {
    return estimator != Estimator.COUNT;
  }

  /** The detections behind the rates shown. */
  public long vectors() {
    return tally.vectors() + estimate(estimator).detections();
  }

  /** Whether it ended on a target of the sweep that counted it. */
  public boolean isComplete() {
    return stop != Stop.UNFINISHED && stop != Stop.FAILED;
  }

  /** This point with other counts. */
  public PointData with(Tally counts, ErrorSample ofCounts, ErrorMap where) {
    return new PointData(
        snrDb, counts, ofCounts, where, warm, estimates, estimator, stop, provisional);
  }

  /** This point with more vectors timed. */
  public PointData plus(Timing more) {
    return new PointData(
        snrDb,
        tally,
        errorSample,
        errors,
        warm.plus(more),
        estimates,
        estimator,
        stop,
        provisional);
  }

  /** This point with another estimate by one estimator. */
  public PointData with(Estimator method, Estimate estimate) {
    Map<Estimator, Estimate> all = new HashMap<>(estimates);
    all.put(method, estimate);
    return new PointData(
        snrDb, tally, errorSample, errors, warm, Map.copyOf(all), estimator, stop, provisional);
  }

  /** This point, shown by an estimator and with a verdict. */
  public PointData as(Estimator shown, Stop verdict) {
    return new PointData(
        snrDb, tally, errorSample, errors, warm, estimates, shown, verdict, provisional);
  }

  /** This point, kept for good or not. */
  public PointData provisional(boolean inDoubt) {
    return new PointData(
        snrDb, tally, errorSample, errors, warm, estimates, estimator, stop, inDoubt);
  }
}
