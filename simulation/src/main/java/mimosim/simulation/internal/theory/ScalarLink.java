package mimosim.simulation.internal.theory;

import mimosim.channel.Labelling;
import mimosim.channel.internal.link.BitLabels;
import mimosim.detector.internal.problem.Constellation;

/**
 * The error rates of rounding √g s + v to the constellation, with γ = 1 / N0 and L levels per axis.
 * The noise on one axis crosses the k-th boundary from the sent level with the chance Qₖ = Q((2k −
 * 1) √(2γg)). With cₖ the mean change that this makes to the share of wrong bits,
 *
 * <pre>
 *   BER = Σ cₖ E Qₖ
 *   SER = E p on one axis, and E (2p − p²) on two, where p = 2 (1 − 1/L) Q₁
 * </pre>
 *
 * For Gray labels the first is the formula of Cho and Yoon.
 *
 * <p>K. Cho and D. Yoon, "On the general BER expression of one- and two-dimensional amplitude
 * modulations", IEEE Transactions on Communications 50(7), 1074–1080, 2002.
 */
final class ScalarLink {
  private final Constellation constellation;
  private final double[] crossings;

  ScalarLink(Constellation constellation, Labelling labelling) {
    this.constellation = constellation;
    int levels = constellation.levels();
    double bits = levels * Integer.numberOfTrailingZeros(levels);
    crossings = new double[levels];
    for (int sent = 0; sent < levels; sent++) {
      for (int decided = 0; decided < levels; decided++) {
        int before = decided - Integer.signum(decided - sent);
        int change =
            BitLabels.wrongBits(labelling, sent ^ decided)
                - BitLabels.wrongBits(labelling, sent ^ before);
        crossings[Math.abs(decided - sent)] += change / bits;
      }
    }
  }

  double ber(Gain gain, double gamma) {
    double sum = 0;
    for (int k = 1; k < crossings.length; k++) {
      sum += crossings[k] * Math.exp(gain.logMeanQ((2 * k - 1) * (2 * k - 1) * gamma));
    }
    // The coefficients have both signs, which may show where the terms underflow.
    return Math.max(0, sum);
  }

  double ser(Gain gain, double gamma) {
    double neighbours = 2 - 2.0 / constellation.levels();
    double axis = neighbours * Math.exp(gain.logMeanQ(gamma));
    return constellation.axes() == 1
        ? axis
        : 2 * axis - neighbours * neighbours * Math.exp(gain.logMeanSquaredQ(gamma));
  }
}
