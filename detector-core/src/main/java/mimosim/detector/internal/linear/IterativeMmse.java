package mimosim.detector.internal.linear;

import mimosim.detector.internal.algebra.Triangular;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * The estimate of {@link Mmse}, with a few steps of an iteration in place of the inverse of M = G +
 * D, where G = AᵀA. Each entry is then divided by the filter's gain on it, 1 − Dⱼⱼ[M⁻¹]ⱼⱼ.
 *
 * <p>These methods exist to avoid that inverse, so 1 / Mⱼⱼ stands for its diagonal. But as many
 * steps as there are symbols cost what a factorisation does. From there on the gain is exact, which
 * makes {@link Mmse} the limit.
 */
final class IterativeMmse implements Solver {
  /** An iteration for Mx = b. */
  interface Method {
    /**
     * Writes a finite x, and returns the number of steps taken.
     *
     * @param m symmetric and positive definite, of the problem's size
     */
    int solve(BoxProblem problem, double[][] m, double[] b, int maxSteps, double[] x);
  }

  final NormalEquations normal;

  private final Method method;
  private final int maxSteps;
  private final double[] ridge;
  private final double[] gain;
  private final double[] row;
  private int steps;

  IterativeMmse(int maxRows, int maxColumns, Method method, int maxSteps) {
    this.method = method;
    this.maxSteps = maxSteps;
    normal = new NormalEquations(maxRows, maxColumns);
    ridge = new double[maxColumns];
    gain = new double[maxColumns];
    row = new double[maxColumns];
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    normal.form(problem);
    estimate(problem, noiseStd, x);
    return Verdict.HEURISTIC;
  }

  /** Uses up the normal equations as they stand; of the problem it reads only the box. */
  void estimate(BoxProblem problem, double noiseStd, double[] x) {
    int n = problem.n;
    double[][] m = normal.gram;
    normal.mmseRidge(problem, noiseStd, ridge);
    boolean biasMatters = false;
    for (int j = 0; j < n; j++) {
      gain[j] = m[j][j] / (m[j][j] + ridge[j]);
      m[j][j] += ridge[j];
      // Between two values only the sign decides.
      biasMatters |= problem.width[j] > 1 || problem.points != null;
    }
    steps = method.solve(problem, m, normal.b, maxSteps, x);
    if (biasMatters && maxSteps >= n / problem.axes) {
      Triangular.cholesky(m, n);
      for (int j = 0; j < n; j++) {
        gain[j] = 1 - ridge[j] * Triangular.inverseRow(m, n, j, row);
      }
    }
    for (int j = 0; j < n; j++) {
      x[j] = 0.5 * problem.width[j] + x[j] / Math.max(gain[j], 1e-15);
    }
  }

  @Override
  public long iterations() {
    return steps;
  }
}
