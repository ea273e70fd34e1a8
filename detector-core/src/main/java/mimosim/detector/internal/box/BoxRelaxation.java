package mimosim.detector.internal.box;

import java.util.Arrays;
import mimosim.detector.internal.algebra.Triangular;
import mimosim.detector.internal.algebra.Vectors;

/**
 * The real problem min ‖y − Ax‖² over the box, by a primal active set method (Nocedal and Wright
 * 2006, section 16.5). A tiny ridge picks, of many minimisers, the one nearest the midpoint.
 *
 * <p>J. Nocedal and S. J. Wright, "Numerical Optimization", 2nd edition, Springer, 2006.
 */
public final class BoxRelaxation {
  private static final double RIDGE = 1e-9;

  private final double[][] factor;
  private final double[] step;
  private final int[] free;

  /** Per unknown: −1 if held at its lower bound, 1 at its upper bound, 0 if free. */
  private final int[] held;

  private int freeCount;

  /** Makes room for up to the given number of unknowns. */
  public BoxRelaxation(int maxColumns) {
    factor = new double[maxColumns][maxColumns];
    step = new double[maxColumns];
    free = new int[maxColumns];
    held = new int[maxColumns];
  }

  /** Writes the minimiser to x, and returns the number of linear systems solved. */
  public int solve(NormalEquations normal, int n, int[] width, double[] x) {
    // Until the end, x is measured from the midpoint.
    Arrays.fill(x, 0, n, 0);
    Arrays.fill(held, 0, n, 0);
    int solves = 0;
    // Holding every violator at once is not monotone, but gives a feasible start in a few solves.
    do {
      newtonStep(normal, n, x);
      solves++;
    } while (stepAndClip(width, x));
    // The limit only guards against cycling on rounding error.
    while (solves < 20 * n + 20 && releaseOne(normal, n, x)) {
      do {
        newtonStep(normal, n, x);
        solves++;
      } while (stepToFirstBound(width, x));
    }
    for (int j = 0; j < n; j++) {
      x[j] += 0.5 * width[j];
    }
    return solves;
  }

  private static double descent(NormalEquations normal, int n, double[] x, int j) {
    return normal.b[j] - Vectors.dot(normal.gram[j], x, 0, n) - RIDGE * normal.gram[j][j] * x[j];
  }

  private void newtonStep(NormalEquations normal, int n, double[] x) {
    freeCount = 0;
    for (int j = 0; j < n; j++) {
      if (held[j] == 0) {
        free[freeCount] = j;
        for (int i = 0; i <= freeCount; i++) {
          factor[freeCount][i] = normal.gram[j][free[i]];
        }
        factor[freeCount][freeCount] *= 1 + RIDGE;
        step[freeCount++] = descent(normal, n, x, j);
      }
    }
    Triangular.cholesky(factor, freeCount);
    Triangular.solveTransposed(factor, freeCount, step);
    Triangular.solve(factor, freeCount, step);
  }

  private boolean stepAndClip(int[] width, double[] x) {
    boolean clipped = false;
    for (int i = 0; i < freeCount; i++) {
      int j = free[i];
      x[j] += step[i];
      if (Math.abs(x[j]) > 0.5 * width[j]) {
        hold(j, x[j], width, x);
        clipped = true;
      }
    }
    return clipped;
  }

  private boolean stepToFirstBound(int[] width, double[] x) {
    double length = 1;
    int blocking = -1;
    for (int i = 0; i < freeCount; i++) {
      double room = Math.max(0, 0.5 * width[free[i]] - Math.signum(step[i]) * x[free[i]]);
      if (room < length * Math.abs(step[i])) {
        length = room / Math.abs(step[i]);
        blocking = i;
      }
    }
    for (int i = 0; i < freeCount; i++) {
      x[free[i]] += length * step[i];
    }
    if (blocking >= 0) {
      hold(free[blocking], step[blocking], width, x);
    }
    return blocking >= 0;
  }

  private void hold(int j, double side, int[] width, double[] x) {
    held[j] = side > 0 ? 1 : -1;
    x[j] = 0.5 * held[j] * width[j];
  }

  /** Frees the held unknown that is pulled inward most, if any is. */
  private boolean releaseOne(NormalEquations normal, int n, double[] x) {
    int chosen = -1;
    double strongest = 0;
    for (int j = 0; j < n; j++) {
      if (held[j] != 0) {
        double pull = -held[j] * descent(normal, n, x, j) / normal.gram[j][j];
        if (pull > strongest && pull > 1e-13 * Math.abs(x[j])) {
          strongest = pull;
          chosen = j;
        }
      }
    }
    if (chosen >= 0) {
      held[chosen] = 0;
    }
    return chosen >= 0;
  }
}
