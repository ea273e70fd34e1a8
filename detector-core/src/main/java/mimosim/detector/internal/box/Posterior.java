package mimosim.detector.internal.box;

import mimosim.detector.internal.algebra.Triangular;
import mimosim.detector.internal.algebra.Vectors;

/**
 * The minimiser of ‖y − Ax‖² + Σ dᵢ(xᵢ − cᵢ)², measured from the midpoint c, with W = (G + D)⁻¹. Up
 * to the noise variance they are the mean and covariance of x under a normal prior. Both follow a
 * change of one dᵢ, or the fixing of one xᵢ, in O(n²).
 */
public final class Posterior {
  public final double[] mean;

  /** W, both triangles. */
  public final double[][] covariance;

  private final double[][] r;
  private final double[] column;
  private int n;

  /** Makes room for up to the given number of unknowns. */
  public Posterior(int maxColumns) {
    mean = new double[maxColumns];
    covariance = new double[maxColumns][maxColumns];
    r = new double[maxColumns][maxColumns];
    column = new double[maxColumns];
  }

  /** Works both out afresh. */
  public void compute(NormalEquations normal, int n, double[] ridge) {
    this.n = n;
    normal.factor(n, ridge, r);
    Triangular.invert(r, n, covariance);
    System.arraycopy(normal.b, 0, mean, 0, n);
    Triangular.solveTransposed(r, n, mean);
    Triangular.solve(r, n, mean);
  }

  /** Follows dᵢ growing by the given amount. */
  public void addRidge(int i, double change) {
    double weight = change / (1 + change * covariance[i][i]);
    System.arraycopy(covariance[i], 0, column, 0, n);
    Vectors.subtract(mean, weight * mean[i], column, 0, n);
    for (int j = 0; j < n; j++) {
      Vectors.subtract(covariance[j], weight * column[j], column, 0, n);
    }
  }

  /**
   * Writes the V-BLAST order of a tree's levels: from the root down, the unknown of least variance
   * given those above it. This uses the posterior up.
   */
  public void orderLevels(int[] order) {
    for (int j = 0; j < n; j++) {
      order[j] = j;
    }
    for (int level = n - 1; level > 0; level--) {
      for (int k = 0; k <= level; k++) {
        column[k] = covariance[order[k]][order[k]];
      }
      Vectors.swap(order, Vectors.indexOfLeast(column, 0, level + 1), level);
      fix(order[level], 0, order, level);
    }
  }

  /** Fixes xᵢ; only the first so many unknowns in {@code open} are kept up to date. */
  public void fix(int i, double value, int[] open, int count) {
    double[] pivot = covariance[i];
    double weight = 1 / pivot[i];
    Vectors.subtract(mean, weight * (mean[i] - value), pivot, 0, n);
    for (int k = 0; k < count; k++) {
      Vectors.subtract(covariance[open[k]], weight * pivot[open[k]], pivot, 0, n);
    }
  }
}
