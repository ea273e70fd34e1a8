package mimosim.detector.internal.points;

import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * Maximum likelihood for any constellation: a depth-first search of the {@link PointTree}, cheapest
 * point first. The radius starts near the energy of the noise and grows until it holds a point,
 * since an overloaded tree's first leaf can be far off. Leaves that the tree's rounding cannot tell
 * apart are judged by their residuals.
 */
public final class PointSearch implements Solver {
  private static final double GROWTH = 1.5;

  private final PointTree tree;
  private final double[][] prices;
  private final double[] branch;
  private final double[] leaf;
  private double margin;
  private double radius;
  private double leastResidual;

  /** Makes room for problems up to the given size. */
  public PointSearch(int maxRows, int maxColumns) {
    tree = new PointTree(maxRows, maxColumns);
    prices = new double[maxColumns / 2][0];
    branch = new double[maxColumns / 2];
    leaf = new double[maxColumns];
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    tree.build(problem, noiseStd, null);
    margin = 4 * (problem.m + problem.n) * Math.ulp(tree.magnitude());
    leastResidual = Double.POSITIVE_INFINITY;
    double known = descend();
    judge(problem, x);
    double offset = tree.offset();
    double reach =
        Math.max(GROWTH * problem.m * noiseStd * noiseStd, 1e-6 * leastResidual + margin);
    for (; ; reach *= GROWTH) {
      double bound = Math.min(offset + reach, known + margin);
      radius = bound;
      if (!search(problem, tree.depth - 1, 0, x, budget)) {
        return Verdict.CUT_SHORT;
      }
      // A leaf that is well inside the bound has drawn the radius in, and so has met all its
      // rivals.
      if (radius < bound || !(bound < known + margin)) {
        return Verdict.OPTIMAL;
      }
    }
  }

  /** Takes the cheapest point at each level, and returns the cost of that leaf. */
  private double descend() {
    double cost = 0;
    for (int k = tree.depth - 1; k >= 0; k--) {
      prices[k] = Vectors.sized(prices[k], tree.values(k));
      tree.price(k, branch, cost, prices[k]);
      branch[k] = Vectors.indexOfLeast(prices[k], 0, prices[k].length);
      cost = prices[k][(int) branch[k]];
    }
    return cost;
  }

  private boolean search(BoxProblem problem, int k, double above, double[] x, NodeBudget budget) {
    double[] costs = prices[k];
    tree.price(k, branch, above, costs);
    while (true) {
      int point = Vectors.indexOfLeast(costs, 0, costs.length);
      double cost = costs[point];
      if (!(cost <= radius)) {
        return true;
      }
      costs[point] = Double.POSITIVE_INFINITY;
      branch[k] = point;
      if (!budget.spendOne() || (k > 0 && !search(problem, k - 1, cost, x, budget))) {
        return false;
      }
      if (k == 0) {
        radius = Math.min(radius, cost + margin);
        judge(problem, x);
      }
    }
  }

  private void judge(BoxProblem problem, double[] x) {
    tree.unsort(problem, branch, leaf);
    double residual = problem.objective(leaf);
    if (residual < leastResidual) {
      leastResidual = residual;
      System.arraycopy(leaf, 0, x, 0, problem.n);
    }
  }
}
