package mimosim.simulation.internal.stats;

import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import mimosim.simulation.internal.model.ErrorMap;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.special.Beta;

/**
 * The ratio of two detectors' errors on the frames that both saw.
 *
 * <p>With aᵢ and bᵢ errors in bin i of their {@link ErrorMap}s, the Bayesian bootstrap of the ratio
 * is Σ wᵢaᵢ / Σ wᵢbᵢ, for exponential weights. It exceeds r if
 *
 * <pre>  Σ wᵢ (aᵢ − r bᵢ) &gt; 0.</pre>
 *
 * The positive and the negative terms are each taken as a gamma variable of the same mean and
 * variance, so this chance is a beta function. As in {@link BerInterval}, each end adds a phantom
 * frame, on which only the detector errs that would widen it. If frames have one error at most, the
 * p-value is that of McNemar's exact test.
 *
 * <p>Q. McNemar, "Note on the sampling error of the difference between correlated proportions or
 * percentages", Psychometrika 12(2), 153–157, 1947.
 */
public final class PairedRatio {
  private static final double TAIL = 0.025;

  /** No ratio of counts has a logarithm beyond this. */
  private static final double LOG_RANGE = 60;

  /** Per bin, the errors of the two detectors. */
  private final Collection<long[]> bins;

  private final double phantom;

  private PairedRatio(Collection<long[]> bins, double phantom) {
    this.bins = bins;
    this.phantom = phantom;
  }

  /**
   * Works it out for two maps that have frames in common.
   *
   * @param errors what is counted in a bin
   * @param burst how many of those a wrong frame typically has
   */
  public static Contrast of(
      ErrorMap own,
      ErrorMap other,
      ToLongFunction<ErrorMap.Bin> errors,
      double burst,
      int comparisons) {
    long frames = own.framesInCommon(other);
    int precision = Math.min(own.precision(), other.precision());
    Map<Long, long[]> bins = new TreeMap<>();
    long[] sums = new long[2];
    for (int side = 0; side < 2; side++) {
      for (ErrorMap.Bin bin : (side == 0 ? own : other).first(frames, precision).bins()) {
        bins.computeIfAbsent(bin.start(), start -> new long[2])[side] = errors.applyAsLong(bin);
        sums[side] += errors.applyAsLong(bin);
      }
    }
    PairedRatio pair = new PairedRatio(bins.values(), burst);
    return new Contrast(
        (double) sums[0] / (double) sums[1],
        sums[0] == 0 ? 0 : 1 / pair.upperEnd(1, TAIL / comparisons),
        sums[1] == 0 ? Double.POSITIVE_INFINITY : pair.upperEnd(0, TAIL / comparisons),
        Math.min(1, 2.0 * comparisons * Math.min(pair.chanceAbove(0, 1), pair.chanceAbove(1, 1))),
        frames);
  }

  private double upperEnd(int side, double tail) {
    return StrictMath.exp(
        new BisectionSolver(1e-10)
            .solve(
                100, log -> chanceAbove(side, StrictMath.exp(log)) - tail, -LOG_RANGE, LOG_RANGE));
  }

  /** The chance that one side has more than so many times the other's errors. */
  private double chanceAbove(int side, double ratio) {
    double more = phantom;
    double moreSquared = phantom * phantom;
    double fewer = 0;
    double fewerSquared = 0;
    for (long[] bin : bins) {
      double excess = (double) bin[side] - ratio * (double) bin[1 - side];
      if (excess > 0) {
        more += excess;
        moreSquared += excess * excess;
      } else {
        fewer -= excess;
        fewerSquared += excess * excess;
      }
    }
    if (fewer == 0) {
      return 1;
    }
    double moreScale = moreSquared / more;
    double fewerScale = fewerSquared / fewer;
    return Beta.regularizedBeta(
        moreScale / (moreScale + fewerScale), fewer / fewerScale, more / moreScale);
  }
}
