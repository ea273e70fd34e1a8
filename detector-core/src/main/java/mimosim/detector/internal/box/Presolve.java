package mimosim.detector.internal.box;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import mimosim.detector.Problem;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.problem.Answers;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.rounding.ExactResiduals;
import mimosim.detector.internal.rounding.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * Turns a problem into a {@link BoxProblem} and its solution back. Unknowns that are fixed or have
 * a zero column go, the box moves to start at 0, and a power of two brings the numbers near 1, so
 * that kernels meet no awkward scale. What this rounds, {@link Proof} allows for.
 */
public final class Presolve {
  /** A heuristic does without a column this far below the largest number, lest it underflow. */
  private static final double NEGLIGIBLE = 1e-70;

  private final BoxProblem box;

  /** Per unknown of the problem, the one that stands for it in the working form, or −1. */
  private final int[] standIn;

  /** Per unknown of the working form, the first of the problem's that it stands for. */
  private final int[] source;

  /** The widths of the working form, which a solver may reorder in its own copy. */
  private final int[] widths;

  private final int[] total;
  private final double[] largest;
  private double noiseStd;

  /** The H and the scale of the last problem, if that was one of a fading block. */
  private double @Nullable [] lastEntries;

  private double lastScale;
  private @Nullable SymbolPoints points;

  /** Makes room for problems of the given size. */
  public Presolve(int rows, int columns) {
    box = new BoxProblem(rows, columns);
    standIn = new int[columns];
    source = new int[columns];
    widths = new int[columns];
    total = new int[columns];
    largest = new double[columns];
  }

  /**
   * Returns the working form, valid until the next call. It may have no unknowns left.
   *
   * @param exact whether every column but a zero one stays, and unknowns with equal columns, as
   *     fully correlated antennas have, become one that stands for their sum; a search would
   *     otherwise go through every way to split it
   */
  public BoxProblem load(Problem problem, boolean exact) {
    int m = problem.rows();
    if (problem instanceof MimoProblem mimo) {
      copyComplex(mimo);
    } else {
      copyReal(problem);
      if (exact && isFar(problem)) {
        shiftExactly(problem);
      }
    }
    double[] entries =
        problem instanceof MimoProblem mimo && mimo.isLasting() && !exact ? mimo.entries() : null;
    // Within a block the scale follows H, so that the work on it can be kept.
    double overall = largestEntry(box.y, m) * (entries == null ? 1 : 0x1p-20);
    for (int j = 0; j < problem.columns(); j++) {
      largest[j] = width(problem, j) == 0 ? 0 : largestEntry(box.a[j], m);
      overall = Math.max(overall, largest[j]);
    }
    double scale = Math.scalb(1.0, -Math.getExponent(overall));
    box.m = m;
    box.n = 0;
    for (int j = 0; j < problem.columns(); j++) {
      boolean counts = exact ? largest[j] > 0 : largest[j] * scale > NEGLIGIBLE;
      standIn[j] = counts ? keep(j, width(problem, j), exact) : -1;
    }
    // Scaling comes second, since underflow could make different columns equal.
    for (int j = 0; j < box.n; j++) {
      multiply(box.a[j], m, scale);
    }
    System.arraycopy(box.width, 0, widths, 0, box.n);
    box.complex = problem instanceof MimoProblem mimo && box.n == 2 * mimo.tx();
    box.axes = !exact && problem instanceof MimoProblem mimo ? mimo.constellation().axes() : 1;
    box.seed = problem.seed();
    multiply(box.y, m, scale);
    double lastNoise = noiseStd;
    noiseStd = Math.min(problem.noiseStd().orElse(0) * scale, 1 / NEGLIGIBLE);
    box.sameMatrix =
        entries != null
            && Arrays.equals(entries, lastEntries)
            && scale == lastScale
            && noiseStd == lastNoise;
    box.points = null;
    lastEntries = entries;
    lastScale = scale;
    return box;
  }

  /**
   * The working form in which each symbol takes one of the constellation's {@link SymbolPoints}.
   */
  public BoxProblem loadPoints(MimoProblem problem) {
    if (points == null || !points.constellation.equals(problem.constellation())) {
      points = new SymbolPoints(problem.constellation());
      lastEntries = null;
    }
    load(problem.asQam4(), /* exact= */ false);
    // A dead antenna takes both its columns with it.
    box.complex = true;
    box.points = points;
    return box;
  }

  /** The points nearest to an estimate in that form. A dead antenna takes the first. */
  public int[] restorePoints(MimoProblem problem, double[] x) {
    int[] levels = new int[problem.columns()];
    for (int j = 0; j < box.n / 2; j++) {
      problem
          .constellation()
          .put(
              requireNonNull(points).nearest(x[j] - 0.5, x[box.n / 2 + j] - 0.5),
              levels,
              source[j]);
    }
    return levels;
  }

  private void copyReal(Problem problem) {
    int m = problem.rows();
    for (int i = 0; i < m; i++) {
      box.y[i] = problem.y(i);
    }
    for (int j = 0; j < problem.columns(); j++) {
      double[] column = box.a[j];
      for (int i = 0; i < m; i++) {
        column[i] = problem.a(i, j);
      }
      if (problem.lower(j) != 0) {
        Vectors.subtract(box.y, problem.lower(j), column, 0, m);
      }
    }
  }

  /** Whether moving the box could round y by more than a search inside the box does. */
  private static boolean isFar(Problem problem) {
    for (int j = 0; j < problem.columns(); j++) {
      if (Math.abs(problem.lower(j)) > width(problem, j)) {
        return true;
      }
    }
    return false;
  }

  private void shiftExactly(Problem problem) {
    int[] corner = new int[problem.columns()];
    Arrays.setAll(corner, problem::lower);
    ExactResiduals residuals = Answers.exactResiduals(problem);
    Arrays.setAll(box.y, i -> residuals.roundedResidual(i, corner));
  }

  private void copyComplex(MimoProblem problem) {
    problem.requireBox();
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
        return kept;
      }
    }
    Vectors.swap(box.a, box.n, j);
    box.width[box.n] = width;
    source[box.n] = j;
    return box.n++;
  }

  private static int width(Problem problem, int j) {
    return problem.upper(j) - problem.lower(j);
  }

  /** The problem's column that column j of the working form is a multiple of. */
  public int source(int j) {
    return source[j];
  }

  /** The noise deviation on the working form's scale; 0 if unknown. */
  public double noiseStd() {
    return noiseStd;
  }

  /** Returns the problem's own point for a point of the working form, which it overwrites. */
  public int[] restore(Problem problem, double[] x) {
    for (int j = 0; j < box.n; j++) {
      total[j] = widths[j];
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
    // The bits of sizes are ordered as the sizes are, and need no branch to compare.
    long largest = 0;
    for (int i = 0; i < count; i++) {
      long gap = (Double.doubleToRawLongBits(values[i]) & Long.MAX_VALUE) - largest;
      largest += gap & ~(gap >> 63);
    }
    return Double.longBitsToDouble(largest);
  }

  private static void multiply(double[] values, int count, double factor) {
    for (int i = 0; i < count; i++) {
      values[i] *= factor;
    }
  }
}
