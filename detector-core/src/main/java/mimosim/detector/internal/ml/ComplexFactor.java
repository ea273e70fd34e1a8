package mimosim.detector.internal.ml;

import java.util.Arrays;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.MimoProblem;

/**
 * The sorted Cholesky factor of AᵀA + λ²I for a complex system, worked out on HᴴH at half the cost
 * (Wübben et al. 2003). The real and imaginary parts of a symbol take neighbouring levels.
 */
final class ComplexFactor {
  /** R and the search's target, as a problem in triangular form. */
  final BoxProblem triangle;

  /** The antenna at each complex level. */
  final int[] order;

  /** ‖y‖² less the part of it that R explains. */
  double unexplained;

  /** The size of the terms that cancel in a cost, from which its rounding error follows. */
  double magnitude;

  private double ridge;

  private final int rx;
  private final int tx;

  /** Row k of the complex factor starts at k · tx. */
  private final double[] re;

  private final double[] im;
  private final double[] targetRe;
  private final double[] targetIm;
  private final double[] left;

  /** The levels' antennas give the columns of re and im, so that sorting moves no entry. */
  ComplexFactor(int rx, int tx) {
    this.rx = rx;
    this.tx = tx;
    triangle = new BoxProblem(2 * tx, 2 * tx);
    order = new int[tx];
    re = new double[tx * tx];
    im = new double[tx * tx];
    targetRe = new double[tx];
    targetIm = new double[tx];
    left = new double[tx];
  }

  boolean fits(MimoProblem problem) {
    return problem.rx() == rx && problem.tx() == tx;
  }

  /** Factors with about the given λ², or the least that is safe. */
  void factor(MimoProblem problem, double wantedRidge) {
    double[] h = problem.entries();
    double[] y = problem.received();
    // With real symbols only the real part of HᴴH counts.
    int axes = problem.constellation().axes();
    double trace = 0;
    for (int j = 0; j < tx; j++) {
      order[j] = j;
      left[j] = 4 * Vectors.dot(h, h, 2 * rx * j, 2 * rx * (j + 1));
      trace += left[j];
    }
    ridge = Math.max(wantedRidge, RidgeTuner.LEAST_RIDGE * trace);
    unexplained = Vectors.dot(y, y, 0, 2 * rx);
    double halfWidth = 0.5 * (problem.constellation().levels() - 1);
    magnitude = magnitude(unexplained, tx, halfWidth, trace + tx * ridge);
    for (int k = 0; k < tx; k++) {
      int least = Vectors.indexOfLeast(left, k, tx);
      Vectors.swap(left, k, least);
      Vectors.swap(order, k, least);
      eliminate(h, y, k, axes - 1);
    }
    expand(problem.constellation(), halfWidth);
  }

  /** The magnitude, from ‖y‖² and the trace of 4HᴴH + λ²I. */
  static double magnitude(double energy, int tx, double halfWidth, double trace) {
    return 2 * energy + 8 * tx * halfWidth * halfWidth * trace;
  }

  /** Works out row k of R, and entry k of the target as one more column. */
  private void eliminate(double[] h, double[] y, int k, double imaginary) {
    int pivot = order[k];
    int start = 2 * rx * pivot;
    double diagonal = Math.sqrt(Math.max(left[k], 0) + ridge);
    double inverse = 1 / diagonal;
    re[k * tx + pivot] = diagonal;
    for (int j = k + 1; j <= tx; j++) {
      boolean target = j == tx;
      double[] other = target ? y : h;
      int column = target ? 0 : order[j];
      int offset = 2 * rx * column;
      double sumRe = 0;
      double sumIm = 0;
      for (int r = 0; r < rx; r++) {
        double aRe = h[start + r];
        double aIm = h[start + rx + r];
        double bRe = other[offset + r];
        double bIm = other[offset + rx + r];
        sumRe += aRe * bRe + aIm * bIm;
        sumIm += aRe * bIm - aIm * bRe;
      }
      sumRe *= target ? 2 : 4;
      sumIm *= (target ? 2 : 4) * imaginary;
      for (int p = 0; p < k; p++) {
        double aRe = re[p * tx + pivot];
        double aIm = im[p * tx + pivot];
        double bRe = target ? targetRe[p] : re[p * tx + column];
        double bIm = target ? targetIm[p] : im[p * tx + column];
        sumRe -= aRe * bRe + aIm * bIm;
        sumIm -= aRe * bIm - aIm * bRe;
      }
      sumRe *= inverse;
      sumIm *= inverse;
      if (target) {
        targetRe[k] = sumRe;
        targetIm[k] = sumIm;
        unexplained -= sumRe * sumRe + sumIm * sumIm;
      } else {
        re[k * tx + column] = sumRe;
        im[k * tx + column] = sumIm;
        left[j] -= sumRe * sumRe + sumIm * sumIm;
      }
    }
  }

  /** Writes each complex entry a + bi as the block [a −b; b a], and moves the box to start at 0. */
  private void expand(Constellation constellation, double halfWidth) {
    int axes = constellation.axes();
    double[][] r = triangle.a;
    triangle.m = axes * tx;
    triangle.n = axes * tx;
    Arrays.fill(triangle.width, constellation.levels() - 1);
    Arrays.fill(triangle.ridge, ridge);
    for (int k = 0; k < tx; k++) {
      im[k * tx + order[k]] = 0;
      double sumRe = 0;
      double sumIm = 0;
      for (int j = k; j < tx; j++) {
        double a = re[k * tx + order[j]];
        double b = im[k * tx + order[j]];
        sumRe += a;
        sumIm += b;
        r[axes * j][axes * k] = a;
        if (axes == 2) {
          r[2 * j][2 * k + 1] = b;
          r[2 * j + 1][2 * k] = -b;
          r[2 * j + 1][2 * k + 1] = a;
        }
      }
      triangle.y[axes * k] = targetRe[k] + halfWidth * (sumRe - sumIm);
      if (axes == 2) {
        triangle.y[2 * k + 1] = targetIm[k] + halfWidth * (sumRe + sumIm);
      }
    }
  }
}
