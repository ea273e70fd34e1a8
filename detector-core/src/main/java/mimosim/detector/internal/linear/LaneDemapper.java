package mimosim.detector.internal.linear;

import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.limits.Limits;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Labels;
import mimosim.detector.internal.problem.Lanes;
import mimosim.detector.internal.problem.SoftBits;

/**
 * Max-log demapping of one axis over the lanes of a batch. For an estimate z with the precision ρ,
 * the amplitude a costs ρ(z − a)², which up to a constant is a(ρa − 2ρz). That form stays finite
 * where ρ is 0. A point that is in no box costs the sum over both axes.
 */
final class LaneDemapper {
  private final Labels labels;
  private final int tx;
  private final double[][] costs;
  private final double[] zero;
  private final double[] one;

  LaneDemapper(Labels labels, int tx, int lanes) {
    this.labels = labels;
    this.tx = tx;
    costs =
        Lanes.allocate(
            Math.max(labels.constellation.levels(0), labels.constellation.levels(1)), lanes);
    zero = new double[lanes];
    one = new double[lanes];
  }

  /** Writes the extrinsic LLRs of symbol j, from ρ and the pull ρz. */
  void demap(
      int j,
      double[] precision,
      double[] pullRe,
      double[] pullIm,
      SoftBits bits,
      boolean withPrior,
      int count) {
    Constellation constellation = labels.constellation;
    for (int axis = 0; axis < constellation.axes(); axis++) {
      for (int level = 0; level < constellation.levels(axis); level++) {
        if (constellation.isBox()) {
          price(
              costs[level],
              constellation.amplitude(axis, level),
              precision,
              axis == 0 ? pullRe : pullIm,
              count);
        } else {
          price(costs[level], constellation.re(level), precision, pullRe, count);
          price(one, constellation.im(level), precision, pullIm, count);
          Vectors.subtract(costs[level], -1, one, 0, count);
        }
      }
      demap(axis * tx + j, bits, withPrior, count);
    }
  }

  private void demap(int unknown, SoftBits bits, boolean withPrior, int count) {
    Labels.OfAxis axis = labels.of(unknown, tx);
    for (int level = 0; withPrior && level < axis.levels; level++) {
      for (int b = 0; b < axis.bits; b++) {
        if (axis.bit(level, b) == 1) {
          Vectors.subtract(costs[level], -1, bits.prior[labels.place(unknown, b, tx)], 0, count);
        }
      }
    }
    for (int b = 0; b < axis.bits; b++) {
      int place = labels.place(unknown, b, tx);
      least(axis, b, 0, zero, count);
      least(axis, b, 1, one, count);
      if (withPrior) {
        Vectors.subtract(one, 1, bits.prior[place], 0, count);
      }
      difference(bits.extrinsic[place], one, zero, count);
    }
  }

  private void least(Labels.OfAxis axis, int b, int value, double[] least, int count) {
    boolean first = true;
    for (int level = 0; level < axis.levels; level++) {
      if (axis.bit(level, b) == value) {
        if (first) {
          System.arraycopy(costs[level], 0, least, 0, count);
        } else {
          lower(least, costs[level], count);
        }
        first = false;
      }
    }
  }

  private static void price(
      double[] cost, double amplitude, double[] precision, double[] pull, int count) {
    double square = amplitude * amplitude;
    double twice = 2 * amplitude;
    for (int lane = 0; lane < count; lane++) {
      cost[lane] = square * precision[lane] - twice * pull[lane];
    }
  }

  private static void lower(double[] least, double[] cost, int count) {
    for (int lane = 0; lane < count; lane++) {
      least[lane] = Math.min(least[lane], cost[lane]);
    }
  }

  private static void difference(double[] llr, double[] one, double[] zero, int count) {
    for (int lane = 0; lane < count; lane++) {
      llr[lane] = Math.max(-Limits.MAX_LLR, Math.min(Limits.MAX_LLR, one[lane] - zero[lane]));
    }
  }
}
