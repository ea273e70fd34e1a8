package mimosim.detector.internal.solver;

import java.util.Arrays;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;

/**
 * What doubles can tell apart in a problem. Shifting the box, a QR factorisation and summing a
 * residual are backward stable (Higham 2002, chapters 3 and 19), so together they move y − Ax,
 * anywhere in the box, by no more than about
 *
 * <pre>  (m + n + 8) ε (‖y‖ + Σ widthⱼ ‖aⱼ‖).</pre>
 *
 * <p>N. J. Higham, "Accuracy and Stability of Numerical Algorithms", 2nd edition, SIAM, 2002.
 */
final class RoundingBound {
  /** The share of the objective by which a claimed optimum may miss the true one. */
  private static final double TOLERANCE = 1e-9;

  /** Below this share of the whole, the square of a row or column drowns in that of the rest. */
  private static final double WIDE = 1e-6;

  private final double[] rowSquares;
  private double size;
  private double slip;
  private double leastColumn;

  /** The least norm of a column or of a row that is not zero. */
  private double finest;

  RoundingBound(int maxRows) {
    rowSquares = new double[maxRows];
  }

  void measure(BoxProblem problem) {
    int m = problem.m;
    Arrays.fill(rowSquares, 0, m, 0);
    size = Math.sqrt(Vectors.dot(problem.y, problem.y, 0, m));
    leastColumn = Double.MAX_VALUE;
    for (int j = 0; j < problem.n; j++) {
      double[] column = problem.a[j];
      double norm = Math.sqrt(Vectors.dot(column, column, 0, m));
      size += problem.width[j] * norm;
      leastColumn = norm < leastColumn ? norm : leastColumn;
      for (int i = 0; i < m; i++) {
        rowSquares[i] += column[i] * column[i];
      }
    }
    double least = leastColumn * leastColumn;
    for (int i = 0; i < m; i++) {
      if (rowSquares[i] < least && !isZeroRow(problem, i)) {
        least = rowSquares[i];
      }
    }
    finest = Math.sqrt(least);
    slip = (m + problem.n + 8) * 0x1p-52 * size;
  }

  /** Looks at the entries, since their squares may have underflowed. */
  private static boolean isZeroRow(BoxProblem problem, int row) {
    for (int j = 0; j < problem.n; j++) {
      if (problem.a[j][row] != 0) {
        return false;
      }
    }
    return true;
  }

  /** Whether a search in doubles may lose itself among points that it cannot tell apart. */
  boolean isWide() {
    return finest < WIDE * size;
  }

  /** Whether a step of some unknown is smaller than the rounding error. */
  boolean hidesAnUnknown() {
    return leastColumn <= slip;
  }

  /** How much worse than a point with this objective a truly better one can look. */
  double margin(double objective, double neglected) {
    double error = slip + neglected;
    return 4 * error * (Math.sqrt(objective) + 2 * error);
  }

  /**
   * Whether a margin is too small to matter: within the tolerance, and also far below what the
   * finest row or column adds, which a huge residual elsewhere must not excuse.
   */
  boolean isHarmless(double margin, double objective) {
    return margin <= TOLERANCE * objective && margin <= WIDE * finest * finest;
  }
}
