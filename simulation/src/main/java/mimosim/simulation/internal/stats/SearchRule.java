package mimosim.simulation.internal.stats;

import mimosim.simulation.internal.model.Moments;
import mimosim.simulation.internal.model.PointData;
import mimosim.simulation.internal.model.Scores;
import mimosim.simulation.internal.settings.Estimator;

/**
 * Holds a cooled estimate against the search for floors. A few trials of the search are enough
 * unless they find far more errors; then it runs on, to tell a floor from one lucky sample.
 */
public final class SearchRule {
  private static final int LEAST_TRIALS = 4;
  private static final int MOST_TRIALS = 20;

  /** A few trials are this rough even where there is no floor. */
  private static final double ROUGHNESS = 2;

  /** Scores that are worth fewer equal ones have only Markov's inequality for a lower end. */
  private static final double LEAST_EFFECTIVE = 4;

  private static final double TAIL = 0.025;

  private SearchRule() {}

  /** The trials that the search still needs at a point that has been cooled, at the most. */
  public static long trialsLeft(PointData point) {
    long trials = point.estimate(Estimator.SEARCH).trials();
    return Math.max(
        0, (trials >= LEAST_TRIALS && findsMore(point) ? MOST_TRIALS : LEAST_TRIALS) - trials);
  }

  /** Whether the search has found more errors than cooling explains, if perhaps by chance. */
  static boolean findsMore(PointData point) {
    Scores search = point.estimate(Estimator.SEARCH).scores();
    return point.estimator() == Estimator.COOLING
        && search.count() > 0
        && search.ber().sum() / (double) search.count() > ROUGHNESS * cooledHigh(point);
  }

  /** Whether the search has shown that the cooled estimate is too low. */
  public static boolean showsFloor(PointData point) {
    Scores search = point.estimate(Estimator.SEARCH).scores();
    return findsMore(point) && lowerEnd(search.ber(), search.count()) > cooledHigh(point);
  }

  /** A rate that the search shows to be reached. */
  static double lowerEnd(Moments scores, long count) {
    double markov = TAIL * scores.sum() / (double) count;
    return scores.effectiveCount() < LEAST_EFFECTIVE
        ? markov
        : Math.max(markov, ScoreInterval.of(scores, count).low());
  }

  private static double cooledHigh(PointData point) {
    Scores cooled = point.estimate(Estimator.COOLING).scores();
    return ScoreInterval.of(cooled.ber(), cooled.count()).high();
  }
}
