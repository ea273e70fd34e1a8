package mimosim.detector.internal.box;

import java.util.Arrays;
import mimosim.detector.internal.algebra.Vectors;

/**
 * Householder QR with column pivoting, AP = QR, which reveals the rank r of A (Golub and Van Loan
 * 2013, section 5.4).
 *
 * <p>G. H. Golub and C. F. Van Loan, "Matrix Computations", 4th edition, Johns Hopkins, 2013.
 */
public final class PivotedQr {
  /** What is left of a column below this share of its own norm is rounding error. */
  private static final double DEPENDENT = 3e-14;

  private final double[] threshold;
  private double neglected;

  /** Makes room for up to the given number of columns. */
  public PivotedQr(int maxColumns) {
    threshold = new double[maxColumns];
  }

  /**
   * Replaces the problem by an equivalent one with r rows: A by the trapezoid R, y by Qᵀy. The
   * objective changes by a constant.
   *
   * @param order receives the former place of each column
   */
  public void reduce(BoxProblem problem, int[] order) {
    double[][] a = problem.a;
    int m = problem.m;
    int n = problem.n;
    for (int j = 0; j < n; j++) {
      order[j] = j;
      threshold[j] = DEPENDENT * DEPENDENT * Vectors.dot(a[j], a[j], 0, m);
    }
    neglected = 0;
    int rank = 0;
    while (rank < Math.min(m, n)) {
      int pivot = -1;
      double pivotNorm = 0;
      for (int j = rank; j < n; j++) {
        double norm = Vectors.dot(a[j], a[j], rank, m);
        if (norm <= threshold[order[j]]) {
          neglected += problem.width[j] * Math.sqrt(norm);
          Arrays.fill(a[j], rank, m, 0);
        } else if (norm > pivotNorm) {
          pivot = j;
          pivotNorm = norm;
        }
      }
      if (pivot < 0) {
        break;
      }
      Vectors.swap(a, rank, pivot);
      Vectors.swap(order, rank, pivot);
      Vectors.swap(problem.width, rank, pivot);
      reflect(problem, rank++, Math.sqrt(pivotNorm));
    }
    problem.m = rank;
    problem.complex = false;
  }

  /** The most that the parts taken for rounding error in the last reduction add to a residual. */
  public double neglected() {
    return neglected;
  }

  private static void reflect(BoxProblem problem, int k, double norm) {
    int m = problem.m;
    double[] v = problem.a[k];
    double diagonal = -Math.copySign(norm, v[k]);
    v[k] -= diagonal;
    double weight = -1 / (diagonal * v[k]);
    for (int j = k + 1; j <= problem.n; j++) {
      double[] column = j < problem.n ? problem.a[j] : problem.y;
      Vectors.subtract(column, weight * Vectors.dot(v, column, k, m), v, k, m);
    }
    v[k] = diagonal;
    Arrays.fill(v, k + 1, m, 0);
  }
}
