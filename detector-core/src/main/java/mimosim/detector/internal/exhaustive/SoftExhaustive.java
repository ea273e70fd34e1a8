package mimosim.detector.internal.exhaustive;

import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.soft.AxisPriors;
import mimosim.detector.internal.soft.SoftSolver;
import mimosim.detector.internal.tree.NodeBudget;

/** Weighs every point of the box, by the best of them or by the sum of their probabilities. */
final class SoftExhaustive implements SoftSolver {
  /** A probability this far below another, in nats, is lost in their sum. */
  private static final double LOST = 37;

  private final boolean exact;
  private final double[][] residuals;
  private boolean withinBudget;

  SoftExhaustive(int maxRows, int maxColumns, boolean exact) {
    this.exact = exact;
    residuals = new double[maxColumns + 1][maxRows];
  }

  @Override
  public boolean weigh(
      BoxProblem problem, double noiseStd, AxisPriors priors, double[][] costs, NodeBudget budget) {
    System.arraycopy(problem.y, 0, residuals[problem.choices()], 0, problem.m);
    withinBudget = true;
    new Walk(problem, 0.5 / (noiseStd * noiseStd), priors.costs, costs, budget)
        .visit(problem.choices() - 1, 0);
    return withinBudget;
  }

  @Override
  public double either(double one, double other) {
    double gap = Math.abs(one - other);
    return Math.min(one, other)
        - (exact && gap < LOST ? StrictMath.log1p(StrictMath.exp(-gap)) : 0);
  }

  private final class Walk {
    final BoxProblem problem;
    final double precision;
    final double[][] priors;
    final double[][] costs;
    final NodeBudget budget;

    Walk(
        BoxProblem problem,
        double precision,
        double[][] priors,
        double[][] costs,
        NodeBudget budget) {
      this.problem = problem;
      this.precision = precision;
      this.priors = priors;
      this.costs = costs;
      this.budget = budget;
    }

    /** Returns the cost of all the points of a branch together, given its prior's cost so far. */
    double visit(int level, double prior) {
      if (level < 0) {
        withinBudget &= budget.spendOne();
        return prior + precision * Vectors.dot(residuals[0], residuals[0], 0, problem.m);
      }
      double all = Double.POSITIVE_INFINITY;
      for (int value = 0; value < costs[level].length && withinBudget; value++) {
        problem.subtract(level, value, residuals[level + 1], residuals[level]);
        double cost = visit(level - 1, prior + priors[level][value]);
        costs[level][value] = either(costs[level][value], cost);
        all = either(all, cost);
      }
      return all;
    }
  }
}
