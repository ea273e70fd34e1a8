package mimosim.detector.internal.iadmm;

import mimosim.detector.internal.algebra.Triangular;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.PivotedQr;

/**
 * Reduces a problem to trapezoidal form with its columns in a good order for the direct tree search
 * (Chang and Yang 2007).
 *
 * <p>Of the r pivot columns, the last is the one that spreads the last row widest, so that few
 * branches survive that row. The others go in V-BLAST order: from the bottom up, the largest
 * diagonal entry possible. Among the columns that share the last row, large entries go nearest the
 * root, where they narrow the intervals most.
 *
 * <p>X.-W. Chang and X. Yang, "An efficient tree search decoder with column reordering for
 * underdetermined MIMO systems", IEEE Global Telecommunications Conference, 4375–4379, 2007.
 */
final class DtsOrdering {
  private final PivotedQr qr;
  private final double[] row;

  DtsOrdering(int maxColumns) {
    qr = new PivotedQr(maxColumns);
    row = new double[maxColumns];
  }

  /** Reduces the problem in place, and writes the former place of each column to order. */
  void reduce(BoxProblem problem, int[] order) {
    qr.reduce(problem, order);
    int rank = problem.m;
    for (int size = rank; size > 1; size--) {
      int chosen = bestLastColumn(problem, size, size == rank && rank < problem.n);
      for (int k = chosen + 1; k < size; k++) {
        Triangular.swapAndRotate(problem.a, problem.n, k, problem.y);
        swapLabels(problem, order, k - 1, k);
      }
    }
    for (int j = rank; j < problem.n; j++) {
      for (int k = j; k >= rank && reach(problem, k - 1) > reach(problem, k); k--) {
        Vectors.swap(problem.a, k - 1, k);
        swapLabels(problem, order, k - 1, k);
      }
    }
  }

  double neglected() {
    return qr.neglected();
  }

  /** Row i of R⁻¹, normalised, is the direction that the last row would have with i last. */
  private int bestLastColumn(BoxProblem problem, int size, boolean shared) {
    int best = size - 1;
    double bestScore = 0;
    for (int i = 0; i < size; i++) {
      double norm = Triangular.inverseRow(problem.a, size, i, row);
      double spread = 1;
      if (shared) {
        spread = problem.variance(i);
        for (int j = size; j < problem.n; j++) {
          double entry = Vectors.dot(row, problem.a[j], i, size);
          spread += entry * entry * problem.variance(j);
        }
      }
      if (spread / norm > bestScore) {
        bestScore = spread / norm;
        best = i;
      }
    }
    return best;
  }

  private static double reach(BoxProblem problem, int column) {
    return Math.abs(problem.a[column][problem.m - 1]) * problem.width[column];
  }

  private static void swapLabels(BoxProblem problem, int[] order, int i, int j) {
    Vectors.swap(order, i, j);
    Vectors.swap(problem.width, i, j);
  }
}
