package mimosim.detector.internal.kernel;

import java.util.Arrays;
import mimosim.detector.Problem;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.problem.Rounding;

/**
 * Turns a problem into a {@link BoxProblem} and its solution back. Unknowns that are fixed or have
 * a zero column go, the box moves to start at 0, and a power of two brings the numbers near 1, so
 * that kernels meet no awkward scale. None of this changes the minimum.
 */
public final class Presolve {
  /** A column this far below the largest number changes no residual, and its square underflows. */
  private static final double NEGLIGIBLE = 1e-70;

  private final BoxProblem box;

  /** Per unknown of the problem, the one that stands for it in the working form, or −1. */
  private final int[] standIn;

  private final int[] total;
  private final double[] largest;
  private double noiseStd;

  /** Makes room for problems of the given size. */
  public Presolve(int rows, int columns) {
    box = new BoxProblem(rows, columns);
    standIn = new int[columns];
    total = new int[columns];
    largest = new double[columns];
  }

  /**
   * Returns the working form, valid until the next call. It may have no unknowns left.
   *
   * @param merge whether unknowns with equal columns, as fully correlated antennas have, become one
   *     that stands for their sum; a search would otherwise go through every way to split it
   */
  public BoxProblem load(Problem problem, boolean merge) {
    int m = problem.rows();
    if (problem instanceof MimoProblem mimo) {
      copyComplex(mimo);
    } else {
      copyReal(problem);
    }
    double overall = largestEntry(box.y, m);
    for (int j = 0; j < problem.columns(); j++) {
      largest[j] = width(problem, j) == 0 ? 0 : largestEntry(box.a[j], m);
      overall = Math.max(overall, largest[j]);
    }
    double scale = Math.scalb(1.0, -Math.getExponent(overall));
    box.m = m;
    box.n = 0;
    for (int j = 0; j < problem.columns(); j++) {
      multiply(box.a[j], m, scale);
      standIn[j] = largest[j] * scale > NEGLIGIBLE ? keep(j, width(problem, j), merge) : -1;
    }
    box.complex = problem instanceof MimoProblem mimo && box.n == 2 * mimo.tx();
    multiply(box.y, m, scale);
    noiseStd = Math.min(problem.noiseStd().orElse(0) * scale, 1 / NEGLIGIBLE);
    return box;
  }

  private void copyReal(Problem problem) {
    int m = problem.rows();
    Arrays.setAll(box.y, problem::y);
    for (int j = 0; j < problem.columns(); j++) {
      for (int i = 0; i < m; i++) {
        box.a[j][i] = problem.a(i, j);
      }
      Vectors.subtract(box.y, problem.lower(j), box.a[j], 0, m);
    }
  }

  private void copyComplex(MimoProblem problem) {
    int rx = problem.rx();
    int tx = problem.tx();
    double[] h = problem.entries();
    System.arraycopy(problem.received(), 0, box.y, 0, 2 * rx);
    for (int j = 0; j < problem.columns(); j++) {
      double[] column = box.a[j];
      if (j < tx) {
        System.arraycopy(h, 2 * rx * j, column, 0, 2 * rx);
        multiply(column, 2 * rx, 2);
      } else {
        System.arraycopy(box.a[j - tx], rx, column, 0, rx);
        System.arraycopy(box.a[j - tx], 0, column, rx, rx);
        multiply(column, rx, -1);
      }
      Vectors.subtract(box.y, -0.5 * problem.upper(j), column, 0, 2 * rx);
    }
  }

  private int keep(int j, int width, boolean merge) {
    double[] column = box.a[j];
    for (int kept = 0; merge && kept < box.n; kept++) {
      if (box.a[kept][0] == column[0]
          && Arrays.equals(box.a[kept], column)
          && width <= Integer.MAX_VALUE / 2 - box.width[kept]) {
        box.width[kept] += width;
        total[kept] += width;
        return kept;
      }
    }
    Vectors.swap(box.a, box.n, j);
    box.width[box.n] = width;
    total[box.n] = width;
    return box.n++;
  }

  private static int width(Problem problem, int j) {
    return problem.upper(j) - problem.lower(j);
  }

  /** The noise deviation on the working form's scale; 0 if unknown. */
  public double noiseStd() {
    return noiseStd;
  }

  /** Returns the problem's own point for a point of the working form, which it overwrites. */
  public int[] restore(Problem problem, double[] x) {
    for (int j = 0; j < box.n; j++) {
      x[j] = Rounding.project(x[j], 0, total[j]);
    }
    int[] point = new int[problem.columns()];
    for (int j = 0; j < point.length; j++) {
      int width = width(problem, j);
      int at = standIn[j];
      // An unknown that was dropped has no evidence, so it takes the middle of its interval.
      int value = width / 2;
      if (at >= 0) {
        // Merged unknowns share their sum in proportion to their widths.
        value = (int) (width == total[at] ? x[at] : Math.round(x[at] * width / total[at]));
        x[at] -= value;
        total[at] -= width;
      }
      point[j] = problem.lower(j) + value;
    }
    return point;
  }

  private static double largestEntry(double[] values, int count) {
    double largest = 0;
    for (int i = 0; i < count; i++) {
      double size = Math.abs(values[i]);
      largest = size > largest ? size : largest;
    }
    return largest;
  }

  private static void multiply(double[] values, int count, double factor) {
    for (int i = 0; i < count; i++) {
      values[i] *= factor;
    }
  }
}
