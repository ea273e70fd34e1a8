package mimosim.detector.internal.soft;

import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.box.SortedCholesky;
import org.jspecify.annotations.Nullable;

/**
 * A tree whose levels price all their values at once, since a prior or the constellation makes the
 * cost other than convex. With R the sorted factor of AᵀA + D, a point costs ‖y′ − Rx‖², plus a
 * term of each level's own that gives back the ridge D and adds the prior. No such term is
 * negative, so a branch's cost only grows, and R has full rank whatever A is.
 */
public abstract class PricedTree {
  /** R and y′. */
  public final BoxProblem triangle;

  /** The unknown, or else the symbol, at each level. */
  public final int[] order;

  /** The number of levels. */
  public int depth;

  /** 2σ², the tree's cost of one nat. */
  public double nat;

  protected final NormalEquations normal;
  protected final SortedCholesky factor;

  /** The levels' own terms, by level and then value. */
  protected final double[][] own;

  private final double[] ridge;

  protected PricedTree(int maxRows, int maxColumns) {
    normal = new NormalEquations(maxRows, maxColumns);
    factor = new SortedCholesky(maxColumns);
    ridge = new double[maxColumns];
    triangle = factor.triangle;
    order = new int[maxColumns];
    own = new double[maxColumns][0];
  }

  /**
   * Builds it with the ridge of the MMSE estimate. Without priors all values are equally likely.
   */
  public final void build(BoxProblem problem, double noiseStd, @Nullable AxisPriors priors) {
    nat = 2 * noiseStd * noiseStd;
    normal.update(problem);
    normal.mmseRidge(problem, noiseStd, ridge);
    factor.update(normal, problem, ridge);
    depth = problem.choices();
    lay(problem);
    for (int k = 0; priors != null && k < depth; k++) {
      double[] terms = own[k];
      Vectors.subtract(terms, -nat, priors.costs[order[k]], 0, terms.length);
      double least = terms[Vectors.indexOfLeast(terms, 0, terms.length)];
      for (int value = 0; value < terms.length; value++) {
        terms[value] -= least;
      }
    }
  }

  /** Writes the order, and the own terms without a prior. */
  protected abstract void lay(BoxProblem problem);

  /**
   * Writes the cost of each value of level k, below a branch with the values x and a cost so far.
   */
  public abstract void price(int k, double[] x, double above, double[] prices);

  /** The number of values at a level. */
  public final int values(int k) {
    return own[k].length;
  }

  /** Lowers the costs, in nats, of the values of one point of the tree to that point's. */
  public final void note(double[] x, double cost, double[][] costs) {
    double nats = cost / nat;
    for (int k = 0; k < depth; k++) {
      double[] levels = costs[order[k]];
      levels[(int) x[k]] = Math.min(levels[(int) x[k]], nats);
    }
  }

  /** What a point pays for having a value at a level, at the least. */
  public final double leastCost(int k, int value) {
    return own[k][value];
  }
}
