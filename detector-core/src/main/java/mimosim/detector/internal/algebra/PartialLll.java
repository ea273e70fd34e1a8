package mimosim.detector.internal.algebra;

/**
 * Partial LLL reduction of a triangular basis (Xie, Chang and Al Borno 2011). Only column swaps
 * shrink a search tree, so a column is size-reduced only where a swap follows. On return
 *
 * <pre>  δ r²ₖ₋₁,ₖ₋₁ ≤ (rₖ₋₁,ₖ − ζ rₖ₋₁,ₖ₋₁)² + r²ₖₖ  for every k and every integer ζ.</pre>
 *
 * <p>F. Fontein, M. Schneider and U. Wagner, "PotLLL: a polynomial time version of LLL with deep
 * insertions", Designs, Codes and Cryptography, 2014.
 *
 * <p>A. K. Lenstra, H. W. Lenstra and L. Lovász, "Factoring polynomials with rational
 * coefficients", Mathematische Annalen 261(4), 515–534, 1982.
 *
 * <p>X. Xie, X.-W. Chang and M. Al Borno, "Partial LLL reduction", IEEE Global Telecommunications
 * Conference, 2011.
 */
public final class PartialLll {
  private PartialLll() {}

  /** Reduces R in place; its column operations also go to Z, and its rotations to y. */
  public static void reduce(double[][] r, double[][] z, double[] y, int n, double delta) {
    int k = 1;
    while (k < n) {
      double pivot = r[k - 1][k - 1];
      double multiple = Math.rint(r[k][k - 1] / pivot);
      double rest = r[k][k - 1] - multiple * pivot;
      if (delta * pivot * pivot > rest * rest + r[k][k] * r[k][k]) {
        // After a large multiple the rest of the column must shrink too, or rounding error grows.
        sizeReduce(r, z, n, k, Math.abs(multiple) >= 2 ? 0 : k - 1);
        Triangular.swapAndRotate(r, n, k, y);
        Vectors.swap(z, k - 1, k);
        k = Math.max(1, k - 1);
      } else {
        k++;
      }
    }
  }

  /**
   * Reduces further, by PotLLL (Fontein et al. 2014). Column k moves up to the place i that shrinks
   * the potential Π rⱼⱼ^2(n−j) most, if that is by the factor δ or more. The potential changes by
   *
   * <pre>  Π_{j=i…k−1} (r²ⱼₖ + … + r²ₖₖ) / r²ⱼⱼ.</pre>
   */
  public static void insertDeeply(double[][] r, double[][] z, double[] y, int n, double delta) {
    int k = 1;
    while (k < n) {
      sizeReduce(r, z, n, k, 0);
      int place = k;
      double squared = r[k][k] * r[k][k];
      double change = 1;
      double least = delta;
      for (int i = k - 1; i >= 0; i--) {
        squared += r[k][i] * r[k][i];
        change *= squared / (r[i][i] * r[i][i]);
        if (change < least) {
          least = change;
          place = i;
        }
      }
      for (int i = k; i > place; i--) {
        Triangular.swapAndRotate(r, n, i, y);
        Vectors.swap(z, i - 1, i);
      }
      k = place < k ? Math.max(1, place) : k + 1;
    }
  }

  /** Size-reduces every column. The search tree stays the same, but R is better conditioned. */
  public static void sizeReduce(double[][] r, double[][] z, int n) {
    for (int k = 1; k < n; k++) {
      sizeReduce(r, z, n, k, 0);
    }
  }

  private static void sizeReduce(double[][] r, double[][] z, int n, int k, int lastRow) {
    double[] column = r[k];
    for (int i = k - 1; i >= lastRow; i--) {
      if (2 * Math.abs(column[i]) > Math.abs(r[i][i])) {
        double multiple = Math.rint(column[i] / r[i][i]);
        Vectors.subtract(column, multiple, r[i], 0, i + 1);
        Vectors.subtract(z[k], multiple, z[i], 0, n);
      }
    }
  }
}
