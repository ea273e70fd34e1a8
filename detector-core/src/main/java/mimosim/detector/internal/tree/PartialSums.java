package mimosim.detector.internal.tree;

import java.util.Arrays;

/**
 * The right-hand sides bₖ = yₖ − Σ_{j&gt;k} rₖⱼxⱼ of a depth-first search, cached so that going
 * down a level redoes only the terms whose xⱼ has changed (Ghasemmehdi and Agrell 2011).
 *
 * <p>A. Ghasemmehdi and E. Agrell, "Faster recursions in sphere decoding", IEEE Transactions on
 * Information Theory 57(6), 3530–3536, 2011.
 */
public final class PartialSums {
  /** R by rows, since a level reads one row. */
  private final double[][] rows;

  /** Entry (k, j) is yₖ less the terms from j up. */
  private final double[][] sums;

  /** Per level k, the highest level that has changed since row k − 1 was brought up to date. */
  private final int[] changed;

  /** Makes room for so many unknowns. */
  public PartialSums(int maxColumns) {
    rows = new double[maxColumns][maxColumns];
    sums = new double[maxColumns][maxColumns + 1];
    changed = new int[maxColumns + 1];
  }

  /** Takes the first rows of an R with n columns, and y. */
  public void load(double[][] r, int rowCount, int n, double[] y) {
    for (int k = 0; k < rowCount; k++) {
      double[] row = loadRow(k, n, y[k]);
      for (int j = k + 1; j < n; j++) {
        row[j] = r[j][k];
      }
    }
    clear(n);
  }

  /** Takes yₖ, and returns row k to be filled in. */
  double[] loadRow(int k, int n, double y) {
    sums[k][n] = y;
    return rows[k];
  }

  /** Forgets all sums. */
  void clear(int n) {
    Arrays.fill(changed, 0, n + 1, n - 1);
  }

  /** Notes that an unknown above the searched levels, which end below {@code top}, has changed. */
  void touch(int top, int level) {
    changed[top] = Math.max(changed[top], level);
  }

  /** Returns bₖ, on coming down from level k + 1. */
  public double descendTo(int k, double[] x, int n) {
    int from = changed[k + 1];
    double[] row = rows[k];
    double[] sum = sums[k];
    double b = sum[from + 1];
    for (int j = from; j > k; j--) {
      b -= row[j] * x[j];
      sum[j] = b;
    }
    changed[k] = Math.max(changed[k], from);
    changed[k + 1] = Math.min(k + 1, n - 1);
    return b;
  }
}
