package mimosim.detector.internal.kernel;

import mimosim.detector.Problem;
import mimosim.detector.internal.problem.Rounding;

/**
 * Turns a problem into a {@link BoxProblem} and its solution back. Unknowns that are fixed or have
 * a zero column go, the box moves to start at 0, and a power of two brings the numbers near 1, so
 * that kernels meet no awkward scale. None of this changes the minimiser.
 */
public final class Presolve {
  /** A column this far below the largest number changes no residual, and its square underflows. */
  private static final double NEGLIGIBLE = 1e-70;

  private final BoxProblem box;
  private final int[] original;
  private final double[] largest;
  private double noiseStd;

  /** Makes room for problems of the given size. */
  public Presolve(int rows, int columns) {
    box = new BoxProblem(rows, columns);
    original = new int[columns];
    largest = new double[columns];
  }

  /** Returns the working form, valid until the next call. It may have no unknowns left. */
  public BoxProblem load(Problem problem) {
    int m = problem.rows();
    box.m = m;
    for (int i = 0; i < m; i++) {
      box.y[i] = problem.y(i);
    }
    double overall = 0;
    for (int j = 0; j < problem.columns(); j++) {
      double[] column = box.a[j];
      for (int i = 0; i < m; i++) {
        column[i] = problem.a(i, j);
      }
      Vectors.subtract(box.y, problem.lower(j), column, 0, m);
      largest[j] = problem.lower(j) == problem.upper(j) ? 0 : largestEntry(column, m);
      overall = Math.max(overall, largest[j]);
    }
    overall = Math.max(overall, largestEntry(box.y, m));
    double scale = Math.scalb(1.0, -Math.getExponent(overall));
    box.n = 0;
    for (int j = 0; j < problem.columns(); j++) {
      if (largest[j] * scale > NEGLIGIBLE) {
        Vectors.swap(box.a, box.n, j);
        multiply(box.a[box.n], m, scale);
        box.width[box.n] = problem.upper(j) - problem.lower(j);
        original[box.n++] = j;
      }
    }
    multiply(box.y, m, scale);
    noiseStd = Math.min(problem.noiseStd().orElse(0) * scale, 1 / NEGLIGIBLE);
    return box;
  }

  /** The noise deviation on the working form's scale; 0 if unknown. */
  public double noiseStd() {
    return noiseStd;
  }

  /** Returns the problem's own point for a point, rounded and clipped, of the working form. */
  public int[] restore(Problem problem, double[] x) {
    int[] point = new int[problem.columns()];
    for (int j = 0; j < point.length; j++) {
      // An unknown that was dropped has no evidence, so it takes the middle of its interval.
      point[j] = problem.lower(j) + (problem.upper(j) - problem.lower(j)) / 2;
    }
    for (int j = 0; j < box.n; j++) {
      int lower = problem.lower(original[j]);
      point[original[j]] = lower + Rounding.project(x[j], 0, problem.upper(original[j]) - lower);
    }
    return point;
  }

  private static double largestEntry(double[] values, int count) {
    double largest = 0;
    for (int i = 0; i < count; i++) {
      largest = Math.max(largest, Math.abs(values[i]));
    }
    return largest;
  }

  private static void multiply(double[] values, int count, double factor) {
    for (int i = 0; i < count; i++) {
      values[i] *= factor;
    }
  }
}
