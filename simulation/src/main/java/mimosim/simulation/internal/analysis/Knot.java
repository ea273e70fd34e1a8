package mimosim.simulation.internal.analysis;

import org.jspecify.annotations.Nullable;

/**
 * A point of a curve, as far as its crossing depends on it. A table's has no sample, and NaN for
 * its interval.
 */
record Knot(double snrDb, double rate, double low, double high, @Nullable Sample sample) {
  Interpolation.Node node() {
    return new Interpolation.Node(snrDb, Math.log(rate));
  }

  /** Whether it is known well enough to tell how the curve bends. */
  boolean isSure() {
    return rate > 0 && (sample == null || (!sample.isThin() && sample.rates().trusted()));
  }
}
