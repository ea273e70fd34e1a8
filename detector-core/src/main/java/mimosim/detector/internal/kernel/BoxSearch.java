package mimosim.detector.internal.kernel;

/**
 * Schnorr–Euchner enumeration of the integer points 0 ≤ x ≤ width with ‖y − Rx‖² &lt; β² (Chang and
 * Han 2008). R may be a trapezoid, in which case the caller fixes the unknowns above the triangle.
 */
public final class BoxSearch {
  private final PartialSums sums;
  private final double[] x;
  private final double[] centre;
  private final double[] cost;
  private final double[] inverse;
  private final double[] weight;
  private final int[] width;

  /** Per level, the next untried values below and above those tried. */
  private final int[] below;

  private final int[] above;
  private int n;
  private int top;

  /** Makes room for up to the given number of unknowns. */
  public BoxSearch(int maxColumns) {
    sums = new PartialSums(maxColumns);
    x = new double[maxColumns];
    centre = new double[maxColumns];
    cost = new double[maxColumns + 1];
    inverse = new double[maxColumns];
    weight = new double[maxColumns];
    width = new int[maxColumns];
    below = new int[maxColumns];
    above = new int[maxColumns];
  }

  /** Takes a problem in triangular form, of which the levels below {@code top} will be searched. */
  public void load(BoxProblem problem, int top) {
    this.n = problem.n;
    this.top = top;
    sums.load(problem.a, top, n, problem.y);
    for (int k = 0; k < top; k++) {
      double diagonal = problem.a[k][k];
      inverse[k] = 1 / diagonal;
      weight[k] = diagonal * diagonal;
      width[k] = problem.width[k];
    }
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
    if (top == 0) {
      leaf.reached(x, fixedCost);
      return true;
    }
    cost[top] = fixedCost;
    int k = top - 1;
    enter(k);
    long nodes = 0;
    while (true) {
      if (nodes == 0 && (nodes = budget.borrow()) == 0) {
        return false;
      }
      nodes--;
      double offset = centre[k] - x[k];
      double partial = cost[k + 1] + weight[k] * offset * offset;
      if (partial >= radius) {
        k++;
      } else if (k > 0) {
        cost[k] = partial;
        enter(--k);
        continue;
      } else {
        radius = leaf.reached(x, partial);
      }
      while (k < top && !advance(k)) {
        k++;
      }
      if (k == top) {
        budget.refund(nodes);
        return true;
      }
    }
  }

  private void enter(int k) {
    double real = sums.descendTo(k, x, n) * inverse[k];
    int nearest = Math.max(0, Math.min(width[k], (int) (real + 0.5)));
    centre[k] = real;
    x[k] = nearest;
    below[k] = nearest - 1;
    above[k] = nearest + 1;
  }

  /** Moves level k to its next nearest value, if the box has one. */
  private boolean advance(int k) {
    int down = below[k];
    int up = above[k];
    if (up <= width[k] && (down < 0 || 2 * centre[k] > down + up)) {
      x[k] = above[k]++;
    } else if (down >= 0) {
      x[k] = below[k]--;
    } else {
      return false;
    }
    return true;
  }
}
