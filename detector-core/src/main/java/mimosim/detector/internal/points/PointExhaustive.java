package mimosim.detector.internal.points;

import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.SymbolPoints;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.tree.NodeBudget;

/** Tries every vector of points. */
public final class PointExhaustive implements Solver {
  private final double[][] residuals;
  private final double[] branch;
  private double least;

  /** Makes room for problems up to the given size. */
  public PointExhaustive(int maxRows, int maxColumns) {
    residuals = new double[maxColumns / 2 + 1][maxRows];
    branch = new double[maxColumns];
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    System.arraycopy(problem.y, 0, residuals[problem.choices()], 0, problem.m);
    least = Double.POSITIVE_INFINITY;
    return Verdict.ofSearch(visit(problem, problem.choices() - 1, x, budget));
  }

  private boolean visit(BoxProblem problem, int symbol, double[] x, NodeBudget budget) {
    if (symbol < 0) {
      double cost = Vectors.dot(residuals[0], residuals[0], 0, problem.m);
      if (cost < least) {
        least = cost;
        System.arraycopy(branch, 0, x, 0, problem.n);
      }
      return budget.spendOne();
    }
    SymbolPoints points = SymbolPoints.of(problem);
    for (int point = 0; point < points.size(); point++) {
      points.put(point, branch, symbol, problem.choices());
      problem.subtract(symbol, point, residuals[symbol + 1], residuals[symbol]);
      if (!visit(problem, symbol - 1, x, budget)) {
        return false;
      }
    }
    return true;
  }
}
