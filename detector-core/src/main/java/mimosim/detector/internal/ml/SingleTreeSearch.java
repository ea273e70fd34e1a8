package mimosim.detector.internal.ml;

import java.util.Arrays;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.problem.Labels;
import mimosim.detector.internal.soft.AxisPriors;
import mimosim.detector.internal.soft.PricedTree;
import mimosim.detector.internal.soft.SoftSolver;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * Exact max-log LLRs from one search of the {@link PricedTree} (Studer and Bölcskei 2010). For each
 * bit it keeps λ₀ and λ₁, the least costs met with the bit at 0 and at 1. A further point with the
 * bit at 1 can change the clipped extrinsic LLR, λ₁ − λ₀ − prior, only if it costs less than
 *
 * <pre>  min(λ₁, λ₀ + prior + clip),</pre>
 *
 * and likewise at 0. A branch is left once it costs more than that for all bits that its points can
 * have.
 *
 * <p>C. Studer and H. Bölcskei, "Soft-input soft-output single tree-search sphere decoding", IEEE
 * Transactions on Information Theory 56(10), 4827–4842, 2010.
 */
final class SingleTreeSearch implements SoftSolver {

  private final double clip;
  private final PricedTree tree;

  /** By level and value, the cost with the branch above; infinite once the value has been tried. */
  private final double[][] prices;

  /** The value that each level tries next. */
  private final int[] next;

  private final double[] x;

  /** λ₀ and λ₁ of bit b of a level, at 2b and 2b + 1. */
  private final double[][] least;

  /**
   * By level and value, the cost below which a point with that value can change one of its bits.
   */
  private final double[][] reach;

  /**
   * Per level, the largest reach of any value of the levels below it, less what that value must
   * cost.
   */
  private final double[] below;

  /** Per level, the largest reach of the values that the branch has at it and above. */
  private final double[] above;

  /** Per level, the largest reach of its values; and the same less what they must cost. */
  private final double[] widest;

  private final double[] widestAhead;

  SingleTreeSearch(PricedTree tree, int maxColumns, double clip) {
    this.clip = clip;
    this.tree = tree;
    prices = new double[maxColumns][0];
    next = new int[maxColumns];
    least = new double[maxColumns][0];
    reach = new double[maxColumns][0];
    x = new double[maxColumns];
    below = new double[maxColumns + 1];
    above = new double[maxColumns + 1];
    widest = new double[maxColumns];
    widestAhead = new double[maxColumns];
  }

  @Override
  public boolean weigh(
      BoxProblem problem, double noiseStd, AxisPriors priors, double[][] costs, NodeBudget budget) {
    tree.build(problem, noiseStd, priors);
    int n = tree.depth;
    start(n, priors);
    int k = n - 1;
    enter(k, 0);
    while (k < n) {
      if (!budget.spendOne()) {
        return false;
      }
      double cost = prices[k][next[k]];
      x[k] = next[k];
      above[k] = larger(above[k + 1], reach[k][(int) x[k]]);
      if (cost < above[k] || cost < below[k]) {
        if (k > 0) {
          enter(--k, cost);
          continue;
        }
        tree.note(x, cost, costs);
        narrow(n, cost, priors);
      }
      while (k < n && !advance(k, larger(above[k + 1], larger(widest[k], below[k])))) {
        k++;
      }
    }
    return true;
  }

  private void start(int n, AxisPriors priors) {
    for (int k = 0; k < n; k++) {
      prices[k] = Vectors.sized(prices[k], tree.values(k));
      reach[k] = Vectors.sized(reach[k], tree.values(k));
      least[k] = Vectors.sized(least[k], 2 * priors.axes[tree.order[k]].bits);
      Arrays.fill(least[k], Double.POSITIVE_INFINITY);
      Arrays.fill(reach[k], Double.POSITIVE_INFINITY);
      below[k + 1] = Double.POSITIVE_INFINITY;
      widest[k] = Double.POSITIVE_INFINITY;
    }
    above[n] = 0;
  }

  private void enter(int k, double cost) {
    tree.price(k, x, cost, prices[k]);
    next[k] = Vectors.indexOfLeast(prices[k], 0, prices[k].length);
  }

  /** Moves a level to its next cheapest value, and tells whether that is within a radius. */
  private boolean advance(int k, double radius) {
    prices[k][next[k]] = Double.POSITIVE_INFINITY;
    next[k] = Vectors.indexOfLeast(prices[k], 0, prices[k].length);
    return prices[k][next[k]] < radius;
  }

  /** Takes the branch's point into the bits' least costs, and brings the reaches up to date. */
  private void narrow(int n, double cost, AxisPriors priors) {
    for (int k = 0; k < n; k++) {
      Labels.OfAxis labels = priors.axes[tree.order[k]];
      boolean changed = false;
      for (int b = 0; b < labels.bits; b++) {
        int at = 2 * b + labels.bit((int) x[k], b);
        if (cost < least[k][at]) {
          least[k][at] = cost;
          changed = true;
        }
      }
      if (changed) {
        measure(k, priors);
      }
      below[k + 1] = larger(below[k], widestAhead[k]);
    }
    for (int k = n - 1; k >= 0; k--) {
      above[k] = larger(above[k + 1], reach[k][(int) x[k]]);
    }
  }

  private void measure(int k, AxisPriors priors) {
    Arrays.fill(reach[k], 0);
    widest[k] = 0;
    Labels.OfAxis labels = priors.axes[tree.order[k]];
    for (int b = 0; b < labels.bits; b++) {
      double prior = priors.llrs[tree.order[k]][b];
      double zero = least[k][2 * b];
      double one = least[k][2 * b + 1];
      double ofZero = Math.min(zero, one + tree.nat * (clip - prior));
      double ofOne = Math.min(one, zero + tree.nat * (clip + prior));
      for (int value = 0; value < reach[k].length; value++) {
        reach[k][value] = larger(reach[k][value], labels.bit(value, b) == 0 ? ofZero : ofOne);
      }
      widest[k] = larger(widest[k], larger(ofZero, ofOne));
    }
    widestAhead[k] = 0;
    for (int value = 0; value < reach[k].length; value++) {
      widestAhead[k] = larger(widestAhead[k], reach[k][value] - tree.leastCost(k, value));
    }
  }

  /** Quicker than {@link Math#max}, which minds NaN and −0. */
  private static double larger(double one, double other) {
    return one > other ? one : other;
  }
}
