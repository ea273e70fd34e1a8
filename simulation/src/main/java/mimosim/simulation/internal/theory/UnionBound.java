package mimosim.simulation.internal.theory;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import mimosim.channel.Labelling;
import mimosim.channel.internal.link.BitLabels;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.problem.Constellation;

/**
 * The union bound on maximum likelihood, where ‖Hd‖² has the law of ‖d‖² g for every difference d
 * of two vectors (Zhu and Murch 2002). With ‖d‖² = 4D and γ = 1 / N0, it is
 *
 * <pre>  Σ W(D) E Q(√(2γDg))  over D ≥ 1.</pre>
 *
 * W(D) is the mean number of rivals at that distance, each weighted by its share of errors. Squared
 * distances add over the axes, so W is a convolution. All axes are alike, so it is enough to weight
 * the errors of the first axis or symbol. W is held as its logarithm, since there are Mᵗˣ rivals.
 *
 * <p>X. Zhu and R. D. Murch, "Performance analysis of maximum likelihood detection in a MIMO
 * antenna system", IEEE Transactions on Communications 50(2), 187–191, 2002.
 */
final class UnionBound {
  /** Some seconds of convolution. */
  private static final double MOST_TERMS = 3e8;

  /** The logarithm of a share that adds nothing to a sum, even a million times over. */
  private static final double NEGLIGIBLE = -38;

  private final double[] logWeights;

  UnionBound(Constellation constellation, Labelling labelling, int tx, Theory.Rate rate) {
    int levels = constellation.levels();
    int axes = constellation.axes() * tx;
    if (0.5 * axes * axes * (levels - 1) * (levels - 1) * levels > MOST_TERMS) {
      throw new InvalidInputException(
          "the distances among "
              + tx
              + " symbols of "
              + constellation
              + " are too many to add up; use --theory simo");
    }
    double bits = Integer.numberOfTrailingZeros(levels);
    double[] rivals = logRivals(levels, flips -> 1);
    double[] weights =
        rate == Theory.Rate.BER
            ? logRivals(levels, flips -> BitLabels.wrongBits(labelling, flips) / bits)
            : rivals;
    weights = addAxis(new double[] {0}, weights);
    for (int axis = 1; axis < axes; axis++) {
      if (rate == Theory.Rate.SER && axis == constellation.axes()) {
        // A rival that agrees in the first symbol adds nothing to that symbol's errors.
        weights[0] = Double.NEGATIVE_INFINITY;
      }
      weights = addAxis(weights, rivals);
    }
    logWeights = weights;
  }

  /** By their distance from the sent level, the mean weight of the levels on one axis. */
  private static double[] logRivals(int levels, IntToDoubleFunction weightOfFlips) {
    double[] weights = new double[levels];
    for (int sent = 0; sent < levels; sent++) {
      for (int rival = 0; rival < levels; rival++) {
        weights[Math.abs(rival - sent)] += weightOfFlips.applyAsDouble(sent ^ rival) / levels;
      }
    }
    return Arrays.stream(weights).map(Math::log).toArray();
  }

  private static double[] addAxis(double[] before, double[] axis) {
    int[] squares = IntStream.range(0, axis.length).map(step -> step * step).toArray();
    double[] after = new double[before.length + squares[axis.length - 1]];
    double[] terms = new double[axis.length];
    for (int distance = 0; distance < after.length; distance++) {
      double largest = Double.NEGATIVE_INFINITY;
      for (int step = 0; step < axis.length; step++) {
        int rest = distance - squares[step];
        terms[step] =
            rest < 0 || rest >= before.length
                ? Double.NEGATIVE_INFINITY
                : before[rest] + axis[step];
        largest = Math.max(largest, terms[step]);
      }
      double sum = 0;
      for (double term : terms) {
        sum += term > largest + NEGLIGIBLE ? Math.exp(term - largest) : 0;
      }
      after[distance] = largest + Math.log(sum);
    }
    return after;
  }

  /** The bound, or 1 if it is more. */
  double at(Gain gain, double gamma) {
    double sum = 0;
    double least = Math.log(Double.MIN_NORMAL) + NEGLIGIBLE;
    // Chernoff's bound at one distance holds for all beyond, which spares most of the integrals.
    double logChernoff = 0;
    for (int distance = 1; distance < logWeights.length && sum < 1; distance++) {
      if (logWeights[distance] + logChernoff > least) {
        logChernoff = gain.logMgf(gamma * distance);
      }
      if (logWeights[distance] + logChernoff > least) {
        sum += Math.exp(logWeights[distance] + gain.logMeanQ(gamma * distance));
        least = Math.max(least, Math.log(sum) + NEGLIGIBLE);
      }
    }
    return Math.min(1, sum);
  }
}
