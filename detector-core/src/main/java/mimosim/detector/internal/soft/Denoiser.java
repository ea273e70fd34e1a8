package mimosim.detector.internal.soft;

import mimosim.detector.internal.rounding.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * The mean and variance of an integer from 0 to width, given its prior and that it was observed in
 * normal noise. Observation and mean are measured from the midpoint.
 */
public final class Denoiser {
  /** Values so many deviations further off than the nearest have no weight. */
  static final double REACH = 7;

  /** Nor have those whose weight, beside the best one's, has an exponent below this. */
  static final double LEAST_EXPONENT = -30;

  /** Over a wider reach than this many values, every few values stand for their neighbours. */
  private static final int MAX_TERMS = 64;

  public double mean;
  public double variance;

  /** Takes the prior of unknown j alone. */
  public void expect(AxisPriors priors, int j) {
    weigh(0, Double.POSITIVE_INFINITY, priors.costs[j]);
  }

  /** Observes unknown j, which is uniform if there are no priors. */
  public void observe(
      double observation, double noise, int width, @Nullable AxisPriors priors, int j) {
    if (priors == null) {
      observe(observation, noise, width);
    } else {
      weigh(observation, noise, priors.costs[j]);
    }
  }

  private void weigh(double observation, double noise, double[] costs) {
    double middle = 0.5 * (costs.length - 1);
    double scale = 0.5 / Math.max(noise, 1e-200);
    double least = Double.POSITIVE_INFINITY;
    for (int level = 0; level < costs.length; level++) {
      double value = level - middle;
      least = Math.min(least, costs[level] + scale * value * (value - 2 * observation));
    }
    double total = 0;
    double sum = 0;
    double squares = 0;
    for (int level = 0; level < costs.length; level++) {
      double value = level - middle;
      double weight = weight(least - (costs[level] + scale * value * (value - 2 * observation)));
      total += weight;
      sum += weight * value;
      squares += weight * value * value;
    }
    mean = sum / total;
    variance = Math.max(0, squares / total - mean * mean);
  }

  static double weight(double exponent) {
    return exponent >= 0 ? 1 : exponent > LEAST_EXPONENT ? StrictMath.exp(exponent) : 0;
  }

  private void observe(double observation, double noise, int width) {
    double target = observation + 0.5 * width;
    int nearest = Rounding.project(target, 0, width);
    int reach = (int) Math.min(width, 1 + REACH * Math.sqrt(noise));
    int first = Math.max(0, nearest - reach);
    int last = Math.min(width, nearest + reach);
    int stride = 1 + (last - first) / MAX_TERMS;
    double total = 0;
    double sum = 0;
    double squares = 0;
    double scale = -0.5 / noise;
    for (int step = (first - nearest) / stride * stride; nearest + step <= last; step += stride) {
      // Weights are relative to the nearest value's, so that they cannot all underflow.
      double exponent = step == 0 ? 0 : scale * step * (step + 2 * (nearest - target));
      double weight = weight(exponent);
      total += weight;
      sum += weight * step;
      squares += weight * step * step;
    }
    double shift = sum / total;
    mean = nearest + shift - 0.5 * width;
    variance = Math.max(0, squares / total - shift * shift);
  }
}
