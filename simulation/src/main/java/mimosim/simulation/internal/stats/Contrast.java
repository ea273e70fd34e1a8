package mimosim.simulation.internal.stats;

import org.apache.commons.math3.special.Erf;

/**
 * A ratio or a difference of two results. What is not known is NaN. Where it is one of several
 * comparisons that must hold at once, its interval and p-value have Bonferroni's correction.
 *
 * @param low an end of its 95% interval; likewise high
 * @param pValue two-sided, of the two being equal
 * @param frames those that both saw, if it is paired; else 0
 */
public record Contrast(double value, double low, double high, double pValue, long frames) {
  public static final Contrast NONE = bare(Double.NaN);

  /** One with no interval. */
  public static Contrast bare(double value) {
    return new Contrast(value, Double.NaN, Double.NaN, Double.NaN, 0);
  }

  /**
   * The difference of two results, taken as independent, from their own intervals.
   *
   * <p>G. Y. Zou and A. Donner, "Construction of confidence limits about effect measures: a general
   * approach", Statistics in Medicine 27(10), 1693–1702, 2008.
   */
  public static Contrast difference(
      double own, Interval ofOwn, double other, Interval ofOther, int comparisons) {
    double gap = own - other;
    double below = Math.hypot(own - ofOwn.low(), ofOther.high() - other);
    double above = Math.hypot(ofOwn.high() - own, other - ofOther.low());
    double widening = Interval.widening(comparisons);
    return new Contrast(
        gap,
        gap - widening * below,
        gap + widening * above,
        pValue(gap, (gap > 0 ? below : above) / Interval.Z, comparisons),
        0);
  }

  /** The ratio of two rates, taken as independent: the difference of their logarithms. */
  public static Contrast ratio(Rates.Rate own, Rates.Rate other, int comparisons) {
    if (own.value() == 0 || other.value() == 0) {
      return new Contrast(
          own.value() / other.value(),
          own.interval().low() / other.interval().high(),
          own.interval().high() / other.interval().low(),
          Double.NaN,
          0);
    }
    Contrast logs =
        difference(
            StrictMath.log(own.value()),
            log(own.interval()),
            StrictMath.log(other.value()),
            log(other.interval()),
            comparisons);
    return new Contrast(
        own.value() / other.value(),
        StrictMath.exp(logs.low),
        StrictMath.exp(logs.high),
        logs.pValue,
        0);
  }

  private static Interval log(Interval interval) {
    return new Interval(StrictMath.log(interval.low()), StrictMath.log(interval.high()));
  }

  /** That of a normal variable. */
  static double pValue(double distance, double deviation, int comparisons) {
    double z = Math.abs(distance) / deviation;
    return Double.isNaN(z) ? z : Math.min(1, comparisons * Erf.erfc(z / Math.sqrt(2)));
  }

  /** Whether it was taken frame by frame. */
  public boolean isPaired() {
    return frames > 0;
  }

  /** Whether its interval leaves out a value. */
  public boolean excludes(double equality) {
    return low > equality || high < equality;
  }
}
