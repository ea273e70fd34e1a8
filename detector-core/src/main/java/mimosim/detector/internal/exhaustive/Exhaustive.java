package mimosim.detector.internal.exhaustive;

import mimosim.detector.internal.kernel.BoxProblem;
import mimosim.detector.internal.kernel.Incumbent;
import mimosim.detector.internal.kernel.NodeBudget;
import mimosim.detector.internal.kernel.Solver;

/** Tries every point of the box. */
final class Exhaustive implements Solver {
  private final double[][] residuals;
  private final double[] point;
  private final Incumbent best;

  Exhaustive(int maxRows, int maxColumns) {
    residuals = new double[maxColumns + 1][maxRows];
    point = new double[maxColumns];
    best = new Incumbent(maxColumns);
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    best.clear(problem.n);
    System.arraycopy(problem.y, 0, residuals[problem.n], 0, problem.m);
    boolean finished = visit(problem, problem.n - 1, budget);
    System.arraycopy(best.x, 0, x, 0, problem.n);
    return Verdict.ofSearch(finished);
  }

  private boolean visit(BoxProblem problem, int level, NodeBudget budget) {
    double[] above = residuals[level + 1];
    double[] residual = residuals[level];
    double[] column = problem.a[level];
    for (int value = 0; value <= problem.width[level]; value++) {
      point[level] = value;
      double cost = 0;
      for (int i = 0; i < problem.m; i++) {
        residual[i] = above[i] - value * column[i];
        cost += residual[i] * residual[i];
      }
      if (level > 0 ? !visit(problem, level - 1, budget) : !budget.spendOne()) {
        return false;
      }
      if (level == 0) {
        best.reached(point, cost);
      }
    }
    return true;
  }
}
