package mimosim.detector.internal.ml;

import mimosim.detector.Problem;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.box.Presolve;
import mimosim.detector.internal.box.SortedCholesky;
import mimosim.detector.internal.tree.NodeBudget;
import org.jspecify.annotations.Nullable;

/** The {@link QuickSearch} of a problem in real form, on its sorted Cholesky factor. */
final class RealAttempt {
  /**
   * The levels that no row of A bounds may hold so many bits; beyond that a tree is seldom small.
   */
  private static final int MOST_LOOSE_BITS = 16;

  /**
   * From this share of G's diagonal on, a ridge makes a few sweeps of coordinate descent converge.
   */
  private static final double HEAVY_RIDGE = 0.03;

  private static final int SWEEPS = 3;

  /** The share of the plain ridge that is kept beside the multipliers. */
  private static final double KEPT_RIDGE = 0.45;

  private final int rows;
  private final Presolve presolve;
  private final NormalEquations normal;
  private final SortedCholesky factor;
  private final QuickSearch quick;
  private final double[] ridge;
  private final double[] x;
  private final double[] slope;

  RealAttempt(int rows, int columns) {
    this.rows = rows;
    presolve = new Presolve(rows, columns);
    normal = new NormalEquations(rows, columns);
    factor = new SortedCholesky(columns);
    quick = new QuickSearch(columns);
    ridge = new double[columns];
    x = new double[columns];
    slope = new double[columns];
  }

  /** Whether a problem is worth the attempt. The ridge needs its noise level. */
  static boolean suits(Problem problem) {
    int widest = 0;
    for (int j = 0; j < problem.columns(); j++) {
      widest = Math.max(widest, problem.upper(j) - problem.lower(j));
    }
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(widest);
    return (problem.columns() - problem.rows()) * bits <= MOST_LOOSE_BITS
        && problem.noiseStd().orElse(0) > 0;
  }

  boolean fits(Problem problem) {
    return problem.rows() == rows && problem.columns() == x.length;
  }

  /** Returns the optimum, or null if the search gives up. */
  int @Nullable [] solve(Problem problem, NodeBudget budget) {
    BoxProblem box = presolve.load(problem, /* exact= */ true);
    box.complex = hasComplexForm(box);
    normal.form(box);
    double noise = Math.min(presolve.noiseStd() * presolve.noiseStd(), normal.energy / box.m);
    boolean heavy = true;
    for (int j = 0; j < box.n; j++) {
      ridge[j] =
          Math.max(
              QuickSearch.ridge(box.m, box.n, noise, box.width[j] + 1),
              RidgeTuner.LEAST_RIDGE * normal.gram[j][j]);
      heavy &= ridge[j] > HEAVY_RIDGE * normal.gram[j][j];
    }
    if (heavy) {
      addMultipliers(box);
    }
    factor.factor(normal, box, ridge);
    if (box.n == 0 || !quick.solve(factor, normal, box.m, noise, budget)) {
      return null;
    }
    factor.unsort(quick.best.x, x);
    return presolve.restore(problem, x);
  }

  /**
   * Heavy noise pushes many unknowns against the box. Each of those gets the ridge that just holds
   * it there in the real problem, which is its bound's multiplier. Any ridge keeps the search
   * exact.
   */
  private void addMultipliers(BoxProblem box) {
    int n = box.n;
    for (int j = 0; j < n; j++) {
      ridge[j] *= KEPT_RIDGE;
      x[j] = 0;
      slope[j] = normal.b[j];
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int j = 0; j < n; j++) {
        double[] column = normal.gram[j];
        double half = 0.5 * box.width[j];
        double free = (slope[j] + column[j] * x[j]) * (1 / (column[j] + ridge[j]));
        double clipped = 0.5 * (Math.abs(free + half) - Math.abs(free - half));
        Vectors.subtract(slope, clipped - x[j], column, 0, n);
        x[j] = clipped;
      }
    }
    for (int j = 0; j < n; j++) {
      if (Math.abs(x[j]) > 0.499 * box.width[j]) {
        ridge[j] = Math.max(ridge[j], slope[j] / x[j]);
      }
    }
  }

  /** Whether A is [P −Q; Q P], as real forms often are. That halves the work on AᵀA. */
  private static boolean hasComplexForm(BoxProblem box) {
    int rx = box.m / 2;
    int tx = box.n / 2;
    boolean complex = box.m % 2 == 0 && box.n % 2 == 0;
    for (int j = 0; complex && j < tx; j++) {
      double[] left = box.a[j];
      double[] right = box.a[tx + j];
      for (int i = 0; i < rx; i++) {
        if (left[i] != right[rx + i] || left[rx + i] != -right[i]) {
          return false;
        }
      }
    }
    return complex;
  }
}
