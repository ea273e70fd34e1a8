package mimosim.simulation.internal.stats;

import org.apache.commons.math3.special.Erf;

/** A 95% interval for an error rate. */
public record Interval(double low, double high) {
  /** The normal deviations that hold 95%. */
  static final double Z = 1.959964;

  /** The factor on a 95% interval with which so many of them hold at once (Bonferroni). */
  public static double widening(int intervals) {
    return intervals <= 1 ? 1 : Math.sqrt(2) * Erf.erfcInv(0.05 / intervals) / Z;
  }

  /** Half its width over an estimate. */
  double precision(double estimate) {
    return (high - low) / (2 * estimate);
  }
}
