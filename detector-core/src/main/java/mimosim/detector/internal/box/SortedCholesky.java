package mimosim.detector.internal.box;

import java.util.Arrays;
import mimosim.detector.internal.algebra.PartialLll;
import mimosim.detector.internal.algebra.Vectors;

/**
 * RᵀR = Pᵀ(G + D)P, where the column with the least left goes next. That leaves the large diagonal
 * entries last, where a search starts (Wübben et al. 2003).
 *
 * <p>D. Wübben, R. Böhnke, V. Kühn and K.-D. Kammeyer, "MMSE extension of V-BLAST based on sorted
 * QR decomposition", IEEE 58th Vehicular Technology Conference, volume 1, 508–512, 2003.
 */
public final class SortedCholesky {
  /** R, and the target R⁻ᵀPᵀb + RPᵀc of a search whose x counts from the box's lower corner. */
  public final BoxProblem triangle;

  /** The unknown at each level. */
  public final int[] order;

  /** ‖R⁻ᵀPᵀb‖². */
  public double explained;

  private final double[][] r;
  private final double[] y;
  private final double[] left;
  private final double[] sums;

  /** Makes room for up to the given number of unknowns. */
  public SortedCholesky(int maxColumns) {
    triangle = new BoxProblem(maxColumns, maxColumns);
    r = triangle.a;
    y = triangle.y;
    order = new int[maxColumns];
    left = new double[maxColumns];
    sums = new double[maxColumns];
  }

  /** Chooses the order and factors. */
  public void factor(NormalEquations normal, BoxProblem problem, double[] ridge) {
    for (int j = 0; j < problem.n; j++) {
      order[j] = j;
    }
    factor(normal, problem, ridge, true);
  }

  /** The same, for a solver that leaves R as it is from one problem to the next. */
  public void update(NormalEquations normal, BoxProblem problem, double[] ridge) {
    if (problem.sameMatrix) {
      aim(normal, problem.n);
    } else {
      factor(normal, problem, ridge);
    }
  }

  /** Factors in the order that the caller has put in {@link #order}. */
  public void factorInOrder(NormalEquations normal, BoxProblem problem, double[] ridge) {
    factor(normal, problem, ridge, false);
  }

  private void factor(NormalEquations normal, BoxProblem problem, double[] ridge, boolean sort) {
    int n = problem.n;
    for (int j = 0; j < n; j++) {
      left[j] = normal.gram[order[j]][order[j]] + ridge[order[j]];
    }
    for (int k = 0; k < n; k++) {
      if (sort) {
        int least = problem.points == null ? Vectors.indexOfLeast(left, k, n) : nextOfPair(k, n);
        Vectors.swap(r, k, least);
        Vectors.swap(left, k, least);
        Vectors.swap(order, k, least);
      }
      double[] pivot = r[k];
      double[] gram = normal.gram[order[k]];
      // In exact arithmetic what is left never falls below the ridge.
      pivot[k] = Math.sqrt(Math.max(left[k], ridge[order[k]]));
      double inverse = 1 / pivot[k];
      Vectors.dots(pivot, k, r, k + 1, n, sums);
      for (int j = k + 1; j < n; j++) {
        double entry = (gram[order[j]] - sums[j]) * inverse;
        r[j][k] = entry;
        left[j] -= entry * entry;
      }
    }
    triangle.m = n;
    triangle.n = n;
    for (int j = 0; j < n; j++) {
      triangle.width[j] = problem.width[order[j]];
      triangle.ridge[j] = ridge[order[j]];
    }
    aim(normal, n);
  }

  /** A symbol that takes points has neighbouring levels, with its real part first. */
  private int nextOfPair(int k, int n) {
    int wanted =
        k % 2 == 0 ? order[Vectors.indexOfLeast(left, k, n)] % (n / 2) : order[k - 1] + n / 2;
    int place = k;
    while (order[place] != wanted) {
      place++;
    }
    return place;
  }

  private void aim(NormalEquations normal, int n) {
    for (int k = 0; k < n; k++) {
      y[k] = (normal.b[order[k]] - Vectors.dot(r[k], y, 0, k)) * (1 / r[k][k]);
    }
    explained = Vectors.dot(y, y, 0, n);
    for (int j = 0; j < n; j++) {
      Vectors.subtract(y, -0.5 * triangle.width[j], r[j], 0, j + 1);
    }
  }

  /** Writes a point of the levels in the order of the problem. */
  public void unsort(double[] levels, double[] x) {
    for (int k = 0; k < triangle.n; k++) {
      x[order[k]] = levels[k];
    }
  }

  /** LLL-reduces R and the target, and writes the Z that maps a point of them to the problem's. */
  public void reduce(double[][] z, double delta) {
    for (int k = 0; k < triangle.n; k++) {
      Arrays.fill(z[k], 0, triangle.n, 0);
      z[k][order[k]] = 1;
    }
    PartialLll.reduce(r, z, y, triangle.n, delta);
  }
}
