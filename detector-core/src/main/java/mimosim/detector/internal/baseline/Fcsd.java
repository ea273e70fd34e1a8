package mimosim.detector.internal.baseline;

import java.util.Arrays;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.box.Posterior;
import mimosim.detector.internal.box.SortedCholesky;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.tree.BoxLevel;
import mimosim.detector.internal.tree.Incumbent;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * The fixed-complexity sphere decoder (Barbero and Thompson 2008). It tries every value of the p
 * weakest symbols, completes each choice by cancellation, strongest symbol first, and keeps the
 * best candidate. The tree is that of the MMSE factor with the exact metric, as in {@link KBest};
 * with no noise it is the paper's zero-forcing one.
 *
 * <p>A branch that already costs more than the best candidate is dropped. That changes no decision,
 * and the nodes counted are those of the whole fixed tree.
 *
 * <p>L. G. Barbero and J. S. Thompson, "Fixing the complexity of the sphere decoder for MIMO
 * detection", IEEE Transactions on Wireless Communications 7(6), 2131–2142, 2008.
 */
final class Fcsd implements Solver {
  private final int fullSymbols;
  private final NormalEquations normal;
  private final Posterior posterior;
  private final SortedCholesky factor;
  private final Incumbent best;
  private final BoxLevel[] levels;
  private final double[] ridge;
  private final double[] point;

  /** Per level: the right-hand sides on entering it, its values per branch, and the nodes below. */
  private final double[][] sides;

  private final int[] values;
  private final long[] below;

  Fcsd(int maxRows, int maxColumns, int fullSymbols) {
    this.fullSymbols = fullSymbols;
    normal = new NormalEquations(maxRows, maxColumns);
    posterior = new Posterior(maxColumns);
    factor = new SortedCholesky(maxColumns);
    best = new Incumbent(maxColumns);
    levels = new BoxLevel[maxColumns];
    Arrays.setAll(levels, k -> new BoxLevel());
    ridge = new double[maxColumns];
    point = new double[maxColumns];
    sides = new double[maxColumns][maxColumns];
    values = new int[maxColumns];
    below = new long[maxColumns];
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    int n = problem.n;
    int firstFull = Math.max(0, n - problem.axes * fullSymbols);
    normal.form(problem);
    normal.mmseRidge(problem, noiseStd, ridge);
    posterior.compute(normal, n, ridge);
    orderLevels(n, problem.axes, firstFull);
    factor.factorInOrder(normal, problem, ridge);
    for (int k = 0; k < n; k++) {
      levels[k].load(factor.triangle, k);
      values[k] = k < firstFull ? 1 : factor.triangle.width[k] + 1;
      below[k] = k == 0 ? 0 : values[k - 1] * (1 + below[k - 1]);
    }
    System.arraycopy(factor.triangle.y, 0, sides[n - 1], 0, n);
    best.clear(n);
    expand(n - 1, 0, budget);
    factor.unsort(best.x, x);
    return Verdict.HEURISTIC;
  }

  /** From the root down, by the variance given the symbols above; a symbol's axes are adjacent. */
  private void orderLevels(int n, int axes, int firstFull) {
    int[] order = factor.order;
    Arrays.setAll(order, k -> k / axes + k % axes * (n / axes));
    for (int top = n - axes; top > 0; top -= axes) {
      double sign = top >= firstFull ? 1 : -1;
      int chosen = 0;
      for (int k = axes; k <= top; k += axes) {
        chosen = sign * variance(order[k]) > sign * variance(order[chosen]) ? k : chosen;
      }
      for (int axis = axes - 1; axis >= 0; axis--) {
        Vectors.swap(order, chosen + axis, top + axis);
      }
      for (int axis = axes - 1; axis >= 0; axis--) {
        posterior.fix(order[top + axis], 0, order, top + axis);
      }
    }
  }

  private double variance(int j) {
    return posterior.covariance[j][j];
  }

  private void expand(int k, double above, NodeBudget budget) {
    BoxLevel level = levels[k];
    point[k] = level.enter(sides[k][k], above);
    double cost = level.cost(point[k]);
    int followed = 0;
    while (cost < best.cost) {
      if (k == 0) {
        best.reached(point, cost);
      } else {
        System.arraycopy(sides[k], 0, sides[k - 1], 0, k);
        Vectors.subtract(sides[k - 1], point[k], factor.triangle.a[k], 0, k);
        expand(k - 1, cost, budget);
      }
      if (++followed == values[k]) {
        break;
      }
      level.priceNext(best.cost);
      point[k] = level.nextValue;
      cost = level.nextCost;
    }
    budget.spend(values[k] + (values[k] - followed) * below[k]);
  }
}
