package mimosim.simulation.internal.stats;

import java.util.function.Function;
import mimosim.simulation.internal.model.Estimate;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Moments;
import mimosim.simulation.internal.model.PointData;
import mimosim.simulation.internal.model.Scores;
import mimosim.simulation.internal.model.Tally;
import mimosim.simulation.internal.settings.Estimator;

/**
 * The rates and means that follow from a point with at least one frame. Those that its link does
 * not have are NaN.
 *
 * @param trusted false if an estimate is too uneven, has missed a floor, or rests on searches that
 *     were cut short. The intervals then reach from 0, or from a floor that was found, to what
 *     counting allows.
 * @param mayMissFloor whether its estimator can overlook a rare way to fail
 */
public record Rates(
    Rate ber,
    Rate ser,
    Rate ver,
    Rate fer,
    Rate gmi,
    boolean trusted,
    boolean mayMissFloor,
    long unproven,
    Cost cost) {
  /** A rate from fewer wrong frames is known to no better than a half. */
  public static final long FEW_ERRORS = 15;

  /** An estimate below this is only reported to be so. */
  private static final double FLOOR = 1e-100;

  /** A rate, with its 95% interval. */
  public record Rate(double value, Interval interval) {
    static final Rate NONE = new Rate(Double.NaN, new Interval(Double.NaN, Double.NaN));
  }

  /** Works them out. */
  public static Rates of(PointData point, ExperimentData experiment) {
    Tally tally = point.tally();
    int bits = experiment.bitsPerFrame();
    int vectors = experiment.framing().vectors();
    Rate ber = new Rate(tally.ber(bits), BerInterval.of(tally, bits));
    Rate fer = counted(tally, tally.frameErrors(), 1);
    Rate ser =
        experiment.isCoded()
            ? Rate.NONE
            : counted(tally, tally.symbolErrors(), vectors * experiment.tx());
    Rate ver =
        experiment.isCoded()
            ? Rate.NONE
            : vectors == 1 ? fer : counted(tally, tally.vectorErrors(), vectors);
    Estimate estimate = point.estimate(point.estimator());
    boolean trusted =
        !point.isEstimated()
            || (ScoreRule.of(point.estimator()).trusts(estimate) && !SearchRule.showsFloor(point));
    if (point.isEstimated()) {
      ber = estimated(point, Scores::ber, trusted, ber.interval());
      ser = estimated(point, Scores::ser, trusted, fer.interval());
      ver = estimated(point, Scores::ver, trusted, fer.interval());
      fer = ver;
    }
    return new Rates(
        ber,
        ser,
        ver,
        fer,
        Gmi.of(tally),
        trusted,
        point.estimator() == Estimator.COOLING,
        tally.unproven() + estimate.unproven(),
        Cost.of(point));
  }

  /**
   * The rate of errors of which a frame can have so many. Their bursts are not tallied, but none is
   * longer than that, or than its burst of bits.
   */
  private static Rate counted(Tally tally, long errors, int perFrame) {
    long squares =
        (long) Math.min((double) tally.squaredBitErrors(), (double) perFrame * (double) errors);
    Tally asBits = new Tally(tally.frames(), errors, squares, 0, tally.frameErrors(), 0, 0, 0);
    return new Rate(asBits.ber(perFrame), BerInterval.of(asBits, perFrame));
  }

  private static Rate estimated(
      PointData point, Function<Scores, Moments> rate, boolean trusted, Interval counted) {
    Scores shown = shown(point);
    Moments scores = rate.apply(shown);
    double mean = Math.min(1, scores.sum() / (double) shown.count());
    if (!trusted) {
      double low = SearchRule.showsFloor(point) ? SearchRule.lowerEnd(scores, shown.count()) : 0;
      return new Rate(mean < FLOOR ? 0 : mean, new Interval(low, Math.max(mean, counted.high())));
    }
    Interval own = mean < FLOOR ? new Interval(0, FLOOR) : ScoreInterval.of(scores, shown.count());
    Scores search = point.estimate(Estimator.SEARCH).scores();
    // What may be a floor, or one lucky sample, raises only the upper end.
    double high =
        SearchRule.findsMore(point)
            ? ScoreInterval.of(rate.apply(search), search.count()).high()
            : 0;
    return new Rate(mean < FLOOR ? 0 : mean, new Interval(own.low(), Math.max(own.high(), high)));
  }

  private static Scores shown(PointData point) {
    return point
        .estimate(SearchRule.showsFloor(point) ? Estimator.SEARCH : point.estimator())
        .scores();
  }

  /** The BER alone, which is far quicker. */
  public static double ber(PointData point, int bitsPerFrame) {
    Scores scores = shown(point);
    return point.isEstimated()
        ? scores.ber().sum() / (double) scores.count()
        : point.tally().ber(bitsPerFrame);
  }

  /** The FER alone. */
  public static double fer(PointData point) {
    Scores scores = shown(point);
    return point.isEstimated()
        ? scores.ver().sum() / (double) scores.count()
        : (double) point.tally().frameErrors() / (double) Math.max(1, point.tally().frames());
  }
}
