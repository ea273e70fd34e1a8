package mimosim.detector.internal.iadmm;

import mimosim.detector.internal.algebra.Triangular;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.tree.NodeBudget;

/** ADMM's x-update (17a): x = (AᵀA + λ²I)⁻¹(Aᵀy + λ²c), with ρ = 2λ². */
final class RealUpdate implements XUpdate {
  private final NormalEquations normal;
  private final double[][] factor;
  private final double[] ridge;
  private double factoredLambda = Double.NaN;

  RealUpdate(int maxRows, int maxColumns) {
    normal = new NormalEquations(maxRows, maxColumns);
    factor = new double[maxColumns][maxColumns];
    ridge = new double[maxColumns];
  }

  @Override
  public void newMatrix() {
    factoredLambda = Double.NaN;
  }

  @Override
  public boolean solve(
      BoxProblem problem, double lambda, double[] c, double[] x, NodeBudget budget) {
    int n = problem.n;
    if (lambda != factoredLambda) {
      normal.form(problem);
      for (int j = 0; j < n; j++) {
        ridge[j] = Math.max(lambda * lambda, NormalEquations.LEAST_RIDGE * normal.gram[j][j]);
      }
      normal.factor(n, ridge, factor);
      factoredLambda = lambda;
    }
    // The normal equations measure x from the midpoint of the box.
    for (int j = 0; j < n; j++) {
      x[j] = normal.b[j] + ridge[j] * (c[j] - 0.5 * problem.width[j]);
    }
    Triangular.solveTransposed(factor, n, x);
    Triangular.solve(factor, n, x);
    for (int j = 0; j < n; j++) {
      x[j] += 0.5 * problem.width[j];
    }
    return true;
  }
}
