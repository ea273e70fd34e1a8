package mimosim.detector.internal.soft;

import mimosim.detector.internal.algebra.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The mean and complex variance of a symbol of any constellation, from its prior and an observation
 * in circular normal noise.
 */
public final class PointDenoiser {
  public double meanRe;
  public double meanIm;
  public double variance;
  private double[] costs = {};

  /**
   * Writes −ln P(point) up to a constant, given the noise variance of one axis. It may be infinite.
   */
  public static void price(
      double[] re,
      double[] im,
      double seenRe,
      double seenIm,
      double noise,
      double @Nullable [] prior,
      double[] costs) {
    double scale = 0.5 / Math.max(noise, 1e-200);
    for (int i = 0; i < re.length; i++) {
      costs[i] = scale * (re[i] * (re[i] - 2 * seenRe) + im[i] * (im[i] - 2 * seenIm));
    }
    // Measured from the nearest point, lest a far estimate swamp the prior.
    double least = costs[Vectors.indexOfLeast(costs, 0, re.length)];
    for (int i = 0; i < re.length; i++) {
      costs[i] = costs[i] - least + (prior == null ? 0 : prior[i]);
    }
  }

  /** Works them out. Without a prior all points are equally likely. */
  public void observe(
      double[] re,
      double[] im,
      double seenRe,
      double seenIm,
      double noise,
      double @Nullable [] prior) {
    costs = Vectors.sized(costs, re.length);
    price(re, im, seenRe, seenIm, noise, prior, costs);
    double least = costs[Vectors.indexOfLeast(costs, 0, costs.length)];
    double total = 0;
    double sumRe = 0;
    double sumIm = 0;
    double squares = 0;
    for (int i = 0; i < costs.length; i++) {
      double weight = Denoiser.weight(least - costs[i]);
      total += weight;
      sumRe += weight * re[i];
      sumIm += weight * im[i];
      squares += weight * (re[i] * re[i] + im[i] * im[i]);
    }
    meanRe = sumRe / total;
    meanIm = sumIm / total;
    variance = Math.max(0, squares / total - meanRe * meanRe - meanIm * meanIm);
  }
}
