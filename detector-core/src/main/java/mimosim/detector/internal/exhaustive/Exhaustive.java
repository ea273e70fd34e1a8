package mimosim.detector.internal.exhaustive;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.solver.ExactSolver;
import mimosim.detector.internal.tree.BestTwo;
import mimosim.detector.internal.tree.NodeBudget;
import org.jspecify.annotations.Nullable;

/** Tries every point of the box. */
final class Exhaustive implements ExactSolver {
  private final double[][] residuals;
  private final double[] point;
  private final BestTwo bestTwo;

  /** While rivals are being listed: who takes them, and the cost up to which they count. */
  private @Nullable Rivals rivals;

  private double reach;

  Exhaustive(int maxRows, int maxColumns) {
    residuals = new double[maxColumns + 1][maxRows];
    point = new double[maxColumns];
    bestTwo = new BestTwo(maxColumns);
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    bestTwo.clear(problem.n);
    rivals = null;
    System.arraycopy(problem.y, 0, residuals[problem.n], 0, problem.m);
    boolean finished = visit(problem, problem.n - 1, budget);
    System.arraycopy(bestTwo.best.x, 0, x, 0, problem.n);
    return Verdict.ofSearch(finished);
  }

  @Override
  public boolean listRivals(BoxProblem problem, double margin, Rivals rivals, NodeBudget budget) {
    this.rivals = rivals;
    reach = bestTwo.best.cost + margin;
    return bestTwo.isClear(margin) || visit(problem, problem.n - 1, budget);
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
        if (rivals == null) {
          bestTwo.offer(point, cost);
        } else if (cost <= reach && !rivals.offer(point)) {
          return false;
        }
      }
    }
    return true;
  }
}
