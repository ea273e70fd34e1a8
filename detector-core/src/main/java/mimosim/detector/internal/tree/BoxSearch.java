package mimosim.detector.internal.tree;

import java.util.Arrays;
import mimosim.detector.internal.box.BoxProblem;

/**
 * Schnorr–Euchner enumeration of the integer points 0 ≤ x ≤ width with ‖y − Rx‖² &lt; β² (Chang and
 * Han 2008). R may be a trapezoid, in which case the caller fixes the unknowns above the triangle.
 *
 * <p>Mispredicted branches are most of a search's time. So each level prices its next value in
 * advance and goes on a stack only if that value is inside the radius.
 *
 * <p>X.-W. Chang and Q. Han, "Solving box-constrained integer least squares problems", IEEE
 * Transactions on Wireless Communications 7(1), 277–287, 2008.
 */
public final class BoxSearch {
  private final PartialSums sums;
  private final BoxLevel[] levels;
  private final double[] x;
  private final int[] open;
  private int n;
  private int top;

  /** Makes room for up to the given number of unknowns. */
  public BoxSearch(int maxColumns) {
    sums = new PartialSums(maxColumns);
    levels = new BoxLevel[maxColumns];
    Arrays.setAll(levels, k -> new BoxLevel());
    x = new double[maxColumns];
    open = new int[maxColumns + 1];
  }

  /** Takes a problem in triangular form, of which the levels below {@code top} will be searched. */
  public void load(BoxProblem triangle, int top) {
    this.n = triangle.n;
    this.top = top;
    sums.load(triangle.a, top, n, triangle.y);
    for (int k = 0; k < top; k++) {
      levels[k].load(triangle, k);
    }
  }

  /** Starts on a triangle of n levels, which {@link #loadLevel} then gives one by one. */
  public void clear(int n) {
    this.n = n;
    top = n;
    sums.clear(n);
  }

  /** Takes level k, and returns its row of R for the caller to fill in beyond the diagonal. */
  public double[] loadLevel(int k, double diagonal, double ridge, int width, double y) {
    levels[k].load(diagonal, ridge, width);
    return sums.loadRow(k, n, y);
  }

  /** Fixes one of the unknowns from {@code top} up. */
  public void fix(int level, int value) {
    x[level] = value;
    sums.touch(top, level);
  }

  /**
   * Hands every point inside the squared radius to the leaf; false if the budget ran out.
   *
   * @param fixedCost the cost of the rows from {@code top} down, below the radius
   */
  public boolean search(double fixedCost, double radius, Leaf leaf, NodeBudget budget) {
    double cost = fixedCost;
    int k = top;
    int waiting = 0;
    long nodes = 0;
    while (true) {
      while (k > 0 && cost < radius) {
        if (nodes == 0 && (nodes = budget.borrow()) == 0) {
          return false;
        }
        nodes--;
        BoxLevel level = levels[--k];
        double value = level.enter(sums.descendTo(k, x, n), cost);
        x[k] = value;
        cost = level.cost(value);
        level.visits++;
        open[waiting] = k;
        waiting += level.priceNext(radius);
      }
      if (cost < radius) {
        radius = leaf.reached(x, cost);
      }
      if (waiting == 0) {
        budget.refund(nodes);
        return true;
      }
      if (nodes == 0 && (nodes = budget.borrow()) == 0) {
        return false;
      }
      nodes--;
      k = open[--waiting];
      BoxLevel level = levels[k];
      x[k] = level.nextValue;
      cost = level.nextCost;
      level.visits++;
      waiting += level.priceNext(radius);
    }
  }

  /** The most nodes that one level has had since loading. */
  public int breadth() {
    int most = 0;
    for (int k = 0; k < top; k++) {
      most = Math.max(most, levels[k].visits);
    }
    return most;
  }
}
