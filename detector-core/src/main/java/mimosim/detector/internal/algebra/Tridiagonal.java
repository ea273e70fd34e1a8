package mimosim.detector.internal.algebra;

import java.util.Arrays;

/**
 * G = QTQᵀ for a positive semidefinite G, with T tridiagonal and Q a product of Householder
 * reflections (Golub and Van Loan 2013). After that, G + λI is solved in O(n²) for any λ.
 */
public final class Tridiagonal {
  /** Row k has T's diagonal entry at k, and after it the v of reflection k, I − vvᵀ. */
  private final double[][] rows;

  /** Entry (k, k + 1) of T. */
  private final double[] beside;

  private final double[] pivots;
  private final double[] work;
  private int n;

  /** Of the last solve, the mean diagonal entry of (G + λI)⁻¹G. */
  public double gain;

  /** 1 − gain, to full accuracy. */
  public double loss;

  /** Makes room for up to the given order. */
  public Tridiagonal(int maxOrder) {
    rows = new double[maxOrder][maxOrder];
    beside = new double[maxOrder];
    pivots = new double[maxOrder];
    work = new double[maxOrder];
  }

  /** Factors G, of which both triangles are read. */
  public void factor(double[][] g, int n) {
    this.n = n;
    for (int k = 0; k < n; k++) {
      System.arraycopy(g[k], 0, rows[k], 0, n);
    }
    for (int k = 0; k < n - 1; k++) {
      double[] v = rows[k];
      double squared = Vectors.dot(v, v, k + 1, n);
      if (squared < Double.MIN_NORMAL) {
        beside[k] = 0;
        Arrays.fill(v, k + 1, n, 0);
        continue;
      }
      beside[k] = -Math.copySign(Math.sqrt(squared), v[k + 1]);
      v[k + 1] -= beside[k];
      double scale = 1 / Math.sqrt(-beside[k] * v[k + 1]);
      for (int j = k + 1; j < n; j++) {
        v[j] *= scale;
      }
      reflectBlock(v, k + 1);
    }
    beside[n - 1] = 0;
  }

  /** Reflects the trailing block B on both sides: B − vwᵀ − wvᵀ, with w = Bv − ½(vᵀBv)v. */
  private void reflectBlock(double[] v, int from) {
    Arrays.fill(work, from, n, 0);
    for (int j = from; j < n; j++) {
      Vectors.subtract(work, -v[j], rows[j], from, n);
    }
    Vectors.subtract(work, 0.5 * Vectors.dot(v, work, from, n), v, from, n);
    for (int j = from; j < n; j++) {
      Vectors.subtract(rows[j], v[j], work, from, n);
      Vectors.subtract(rows[j], work[j], v, from, n);
    }
  }

  /** Overwrites b with (G + λI)⁻¹b. λ must be well above the rounding error of G. */
  public void solve(double lambda, double[] b) {
    pivots[0] = rows[0][0] + lambda;
    for (int k = 0; k < n - 1; k++) {
      reflect(k, b);
    }
    for (int k = 1; k < n; k++) {
      double multiplier = beside[k - 1] / pivots[k - 1];
      pivots[k] = rows[k][k] + lambda - multiplier * beside[k - 1];
      b[k] -= multiplier * b[k - 1];
    }
    for (int k = n - 1; k >= 0; k--) {
      b[k] = (b[k] - (k < n - 1 ? beside[k] * b[k + 1] : 0)) / pivots[k];
    }
    for (int k = n - 2; k >= 0; k--) {
      reflect(k, b);
    }
    traces(lambda);
  }

  private void reflect(int k, double[] b) {
    Vectors.subtract(b, Vectors.dot(rows[k], b, k + 1, n), rows[k], k + 1, n);
  }

  /** Entry k of the inverse's diagonal is 1 over what elimination from both ends leaves there. */
  private void traces(double lambda) {
    gain = 0;
    loss = 0;
    double pivotBelow = 1;
    for (int k = n - 1; k >= 0; k--) {
      double left = rows[k][k] - beside[k] * (beside[k] / pivotBelow);
      pivotBelow = left + lambda;
      if (k > 0) {
        left -= beside[k - 1] * (beside[k - 1] / pivots[k - 1]);
      }
      gain += left / (left + lambda) / n;
      loss += lambda / (left + lambda) / n;
    }
  }
}
