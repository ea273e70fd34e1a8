package mimosim.simulation.internal.analysis;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import mimosim.simulation.internal.stats.Contrast;
import mimosim.simulation.internal.stats.PairedGap;

/**
 * The two stored points that a {@link Crossing} lies between, and how it moves with their rates.
 *
 * @param knots all that it is interpolated from, with those two first
 */
record Bracket(Sample left, Sample right, List<Knot> knots, Interpolation curve) {
  /** Another quantity at the crossing, on a straight line. */
  double interpolate(ToDoubleFunction<Sample> quantity) {
    double share = (curve.x - left.snrDb()) / (right.snrDb() - left.snrDb());
    return (1 - share) * quantity.applyAsDouble(left) + share * quantity.applyAsDouble(right);
  }

  /** The dB in which the rate falls by a factor of e. */
  double slope() {
    return (right.snrDb() - left.snrDb()) / fall();
  }

  private double fall() {
    return Math.log(knots.get(0).rate() / knots.get(1).rate());
  }

  /** Whether the points of both were all counted on the same draws. */
  boolean pairsWith(Bracket other, Metric metric) {
    return Stream.concat(knots.stream(), other.knots.stream())
        .allMatch(knot -> requireNonNull(knot.sample()).pairsWith(other.left, metric));
  }

  /** The paired gap from another crossing to this one. */
  Contrast gapTo(Bracket other, Metric metric, int comparisons) {
    return PairedGap.of(
        curve.x - other.curve.x,
        gapDoubt(other),
        Stream.concat(terms(1, metric), other.terms(-1, metric)).toList(),
        metric.errors(),
        comparisons);
  }

  /** Curves that nearly share both points bend alike, so most of the doubt cancels in their gap. */
  private double gapDoubt(Bracket other) {
    double unlike = 0;
    for (int end = 0; end < 2; end++) {
      Knot mine = knots.get(end);
      Knot theirs = other.knots.get(end);
      unlike +=
          Math.abs(mine.snrDb() - theirs.snrDb()) < Sample.SAME_DB
              ? Math.abs(Math.log(mine.rate() / theirs.rate())) / 2
              : 1;
    }
    double share = Math.min(1, unlike / Math.min(1, fall()));
    return Math.max(
        Math.abs(curve.doubt - other.curve.doubt),
        share * Math.hypot(curve.doubt, other.curve.doubt));
  }

  /** How the SNR moves with the logarithm of each point's rate. */
  private Stream<PairedGap.Term> terms(int sign, Metric metric) {
    return knots.stream()
        .map(
            knot -> {
              Sample sample = requireNonNull(knot.sample());
              return new PairedGap.Term(
                  sign * curve.sensitivity(knot.node()),
                  sample.point().errors(),
                  sample.burst(metric));
            });
  }
}
