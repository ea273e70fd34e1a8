package mimosim.detector.internal.tree;

import java.util.Arrays;
import mimosim.detector.internal.algebra.Vectors;

/**
 * Schnorr–Euchner enumeration of the integer points with ‖y − Rx‖² &lt; β², with no box (Schnorr
 * and Euchner 1994; Chang and Ma 2023, section 2.1). Each level tries values outward from its
 * centre. As in {@link BoxSearch}, only levels whose next value is inside the radius are revisited.
 *
 * <p>C. P. Schnorr and M. Euchner, "Lattice basis reduction: improved practical algorithms and
 * solving subset sum problems", Mathematical Programming 66, 181–199, 1994.
 */
public final class LatticeSearch {
  private static final class Level {
    double inverse;
    double weight;
    double centre;
    double above;
    double step;
    double nextCost;

    double cost(double value) {
      return above + weight * (centre - value) * (centre - value);
    }
  }

  private final PartialSums sums;
  private final Level[] levels;
  private final double[] x;
  private final int[] open;

  /** Makes room for up to the given number of unknowns. */
  public LatticeSearch(int maxColumns) {
    sums = new PartialSums(maxColumns);
    levels = new Level[maxColumns];
    Arrays.setAll(levels, k -> new Level());
    x = new double[maxColumns];
    open = new int[maxColumns + 1];
  }

  /** Hands every point inside the squared radius to the leaf; false if the budget ran out. */
  public boolean search(
      double[][] r, int n, double[] y, double radius, Leaf leaf, NodeBudget budget) {
    sums.load(r, n, n, y);
    for (int k = 0; k < n; k++) {
      levels[k].inverse = 1 / r[k][k];
      levels[k].weight = r[k][k] * r[k][k];
    }
    double cost = 0;
    int k = n;
    int waiting = 0;
    long nodes = 0;
    while (true) {
      if (k == 0 && cost < radius) {
        radius = leaf.reached(x, cost);
      }
      boolean descends = k > 0 && cost < radius;
      if (!descends && waiting == 0) {
        budget.refund(nodes);
        return true;
      }
      if (nodes == 0 && (nodes = budget.borrow()) == 0) {
        return false;
      }
      nodes--;
      Level level;
      double value;
      if (descends) {
        level = levels[--k];
        level.centre = sums.descendTo(k, x, n) * level.inverse;
        level.above = cost;
        value = Math.rint(level.centre);
        level.step = Math.copySign(1, level.centre - value);
        cost = level.cost(value);
      } else {
        k = open[--waiting];
        level = levels[k];
        value = x[k] + level.step;
        level.step = -level.step - Math.copySign(1, level.step);
        cost = level.nextCost;
      }
      x[k] = value;
      level.nextCost = level.cost(value + level.step);
      open[waiting] = k;
      waiting += Vectors.isBelow(level.nextCost, radius);
    }
  }
}
