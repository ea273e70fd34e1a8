package mimosim.detector.internal.algebra;

import java.util.Arrays;

/** Operations on an upper triangular or trapezoidal R. Entries below the diagonal are not read. */
public final class Triangular {
  private Triangular() {}

  /** Overwrites b with the solution of Rx = b. */
  public static void solve(double[][] r, int n, double[] b) {
    for (int j = n - 1; j >= 0; j--) {
      b[j] /= r[j][j];
      Vectors.subtract(b, b[j], r[j], 0, j);
    }
  }

  /** Overwrites b with the solution of Rᵀx = b. */
  public static void solveTransposed(double[][] r, int n, double[] b) {
    for (int j = 0; j < n; j++) {
      b[j] = (b[j] - Vectors.dot(r[j], b, 0, j)) / r[j][j];
    }
  }

  /** Writes row i of R⁻¹ and returns its squared norm, which is entry (i, i) of (RᵀR)⁻¹. */
  public static double inverseRow(double[][] r, int n, int i, double[] row) {
    Arrays.fill(row, 0, i, 0);
    row[i] = 1 / r[i][i];
    for (int j = i + 1; j < n; j++) {
      row[j] = -Vectors.dot(r[j], row, i, j) / r[j][j];
    }
    return Vectors.dot(row, row, i, n);
  }

  /** Writes both triangles of W = (RᵀR)⁻¹. */
  public static void invert(double[][] r, int n, double[][] w) {
    for (int i = 0; i < n; i++) {
      inverseRow(r, n, i, w[i]);
    }
    // Row i of R⁻¹ is zero before i and is last needed for row i of W, so W can overwrite it.
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        w[i][j] = Vectors.dot(w[i], w[j], j, n);
      }
      for (int j = 0; j < i; j++) {
        w[i][j] = w[j][i];
      }
    }
  }

  /**
   * Overwrites the upper triangle of a positive definite G with the Cholesky factor, RᵀR = G. The
   * caller keeps G safely definite, by adding to its diagonal.
   */
  public static void cholesky(double[][] g, int n) {
    for (int j = 0; j < n; j++) {
      double[] column = g[j];
      double diagonal = column[j];
      solveTransposed(g, j, column);
      // Rounding must not turn a tiny pivot into the root of a negative number.
      column[j] =
          Math.sqrt(Math.max(diagonal - Vectors.dot(column, column, 0, j), 1e-16 * diagonal));
    }
  }

  /** As {@link #cholesky} for any symmetric G; gives up, with false, if it is not definite. */
  static boolean choleskyIfDefinite(double[][] g, int n) {
    for (int j = 0; j < n; j++) {
      double[] column = g[j];
      solveTransposed(g, j, column);
      column[j] = Math.sqrt(column[j] - Vectors.dot(column, column, 0, j));
      if (!(column[j] > 0)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Swaps columns k − 1 and k of R, which has n columns, and restores its shape by a Givens
   * rotation of rows k − 1 and k. The same rotation goes to y.
   */
  public static void swapAndRotate(double[][] r, int n, int k, double[] y) {
    Vectors.swap(r, k - 1, k);
    double top = r[k - 1][k - 1];
    double bottom = r[k - 1][k];
    double norm = Math.sqrt(top * top + bottom * bottom);
    double cos = top / norm;
    double sin = bottom / norm;
    r[k - 1][k - 1] = norm;
    r[k - 1][k] = 0;
    r[k][k] = 0;
    for (int j = k; j < n; j++) {
      rotate(r[j], k, cos, sin);
    }
    rotate(y, k, cos, sin);
  }

  private static void rotate(double[] column, int k, double cos, double sin) {
    double top = column[k - 1];
    double bottom = column[k];
    column[k - 1] = cos * top + sin * bottom;
    column[k] = cos * bottom - sin * top;
  }
}
