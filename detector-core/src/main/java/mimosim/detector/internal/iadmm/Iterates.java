package mimosim.detector.internal.iadmm;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.rounding.Rounding;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * The variables x, z, w and λ of the ADMM scheme, and the steps that Algorithms 1 and 2 of Chang
 * and Ma (2023) share. Line numbers are those of Algorithm 1.
 */
final class Iterates {
  /** λ stays within this factor of the size of A's entries, where [A; λI] is numerically sound. */
  private static final double LAMBDA_RANGE = 1e6;

  /** Integer iterates are equal or differ by 1; ADMM's real x only ever comes close to z. */
  private static final double EQUAL = 1e-9;

  final double[] x;
  final double[] z;

  /** z − w as the last x-update saw it. */
  final double[] centre;

  double lambda;

  private final double[] w;
  private final XUpdate update;
  private double maxLambda;
  private boolean settled;

  Iterates(int maxColumns, XUpdate update) {
    this.update = update;
    x = new double[maxColumns];
    z = new double[maxColumns];
    w = new double[maxColumns];
    centre = new double[maxColumns];
  }

  void newMatrix() {
    update.newMatrix();
  }

  /** Line 1. */
  void start(BoxProblem problem, double initialLambda) {
    for (int i = 0; i < problem.n; i++) {
      z[i] = 0.5 * problem.width[i];
      w[i] = 0;
    }
    double size = Math.max(problem.entrySize(), 1e-100);
    maxLambda = size * LAMBDA_RANGE;
    lambda = Math.min(maxLambda, Math.max(size / LAMBDA_RANGE, initialLambda));
  }

  /** Line 3; false if the budget cut the search short. */
  boolean updateX(BoxProblem problem, NodeBudget budget) {
    for (int i = 0; i < problem.n; i++) {
      centre[i] = z[i] - w[i];
    }
    return update.solve(problem, lambda, centre, x, budget);
  }

  /** Lines 4 and 5. */
  void updateZAndW(BoxProblem problem) {
    settled = true;
    for (int i = 0; i < problem.n; i++) {
      double projected = Rounding.project(x[i] + w[i], 0, problem.width[i]);
      settled &= projected == z[i] && Math.abs(x[i] - projected) < EQUAL;
      z[i] = projected;
      w[i] += x[i] - projected;
    }
  }

  /** Line 9: whether x⁽ᵏ⁾ = z⁽ᵏ⁾ = z⁽ᵏ⁻¹⁾. */
  boolean settled() {
    return settled;
  }

  /** Lines 13 and 14. */
  void inflate(BoxProblem problem, double tau) {
    lambda = Math.min(maxLambda, lambda * tau);
    for (int i = 0; i < problem.n; i++) {
      w[i] /= tau * tau;
    }
  }
}
