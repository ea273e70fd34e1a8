package mimosim.detector.internal.algebra;

/**
 * Sorted QR by modified Gram–Schmidt: the column with the least norm left goes next, which leaves
 * the large diagonal entries last, where a search starts (Wübben et al. 2001).
 *
 * <p>D. Wübben, R. Böhnke, J. Rinas, K.-D. Kammeyer and V. Kühn, "Efficient algorithm for decoding
 * layered space-time codes", Electronics Letters 37(22), 1348–1350, 2001.
 */
public final class GramSchmidt {
  private final double[] norms;

  /** Makes room for up to the given number of columns. */
  public GramSchmidt(int maxColumns) {
    norms = new double[maxColumns];
  }

  /**
   * Overwrites the n independent columns of b with Q, and writes R.
   *
   * @param companion columns that are reordered along with those of b
   */
  public void factor(double[][] b, int rows, int n, double[][] r, double[][] companion) {
    for (int j = 0; j < n; j++) {
      norms[j] = Vectors.dot(b[j], b[j], 0, rows);
    }
    for (int k = 0; k < n; k++) {
      int least = Vectors.indexOfLeast(norms, k, n);
      Vectors.swap(b, k, least);
      Vectors.swap(r, k, least);
      Vectors.swap(companion, k, least);
      Vectors.swap(norms, k, least);
      step(b, rows, n, k, r);
      for (int j = k + 1; j < n; j++) {
        norms[j] -= r[j][k] * r[j][k];
      }
    }
  }

  /** As {@link #factor}, keeping the columns in their order. */
  public static void factorInOrder(double[][] b, int rows, int n, double[][] r) {
    for (int k = 0; k < n; k++) {
      step(b, rows, n, k, r);
    }
  }

  private static void step(double[][] b, int rows, int n, int k, double[][] r) {
    double[] q = b[k];
    r[k][k] = Math.sqrt(Vectors.dot(q, q, 0, rows));
    double inverse = 1 / r[k][k];
    for (int i = 0; i < rows; i++) {
      q[i] *= inverse;
    }
    for (int j = k + 1; j < n; j++) {
      r[j][k] = Vectors.dot(q, b[j], 0, rows);
      Vectors.subtract(b[j], r[j][k], q, 0, rows);
    }
  }
}
