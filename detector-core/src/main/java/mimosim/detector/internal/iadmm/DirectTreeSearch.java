package mimosim.detector.internal.iadmm;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.tree.BoxSearch;
import mimosim.detector.internal.tree.Incumbent;
import mimosim.detector.internal.tree.Leaf;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * The direct tree search, DTS, on an r × n trapezoid (Chang and Yang 2007; Chang and Ma 2023,
 * equations 13 and 14).
 *
 * <p>The unknowns from r to n share the last row. A value of one of them survives if the row's
 * residual is within √(β² − T) of what the unknowns not yet fixed can still add to that row, where
 * T is a lower bound on the other rows. The levels below r are an ordinary search inside the box.
 *
 * <p>X.-W. Chang and X. Yang, "An efficient tree search decoder with column reordering for
 * underdetermined MIMO systems", IEEE Global Telecommunications Conference, 4375–4379, 2007.
 */
final class DirectTreeSearch {
  private final BoxProblem problem;
  private final Incumbent best;
  private final TreeBounds bounds;
  private final BoxSearch triangle;
  private final int[] x;
  private final int[] first;
  private final double[] lastRow;

  /** Per level, the least and the most that the shared unknowns below it add to the last row. */
  private final double[] least;

  private final double[] most;
  private double upperRows;
  private double radius;
  private double reach;
  private Leaf leaf;
  private final Leaf tracked = this::reached;

  /** Searches whatever {@code problem} holds for points better than {@code best}. */
  DirectTreeSearch(BoxProblem problem, Incumbent best, TreeBounds bounds) {
    int maxColumns = problem.width.length;
    this.problem = problem;
    this.best = best;
    leaf = best;
    this.bounds = bounds;
    triangle = new BoxSearch(maxColumns);
    x = new int[maxColumns];
    first = new int[maxColumns];
    lastRow = new double[maxColumns];
    least = new double[maxColumns + 1];
    most = new double[maxColumns + 1];
  }

  /** Makes the incumbent the optimum; false if the budget ran out first. */
  boolean search(NodeBudget budget) {
    return search(best.cost, best, budget);
  }

  /** Hands every point inside the squared radius to the leaf; false if the budget ran out. */
  boolean search(double radius, Leaf leaf, NodeBudget budget) {
    this.radius = radius;
    this.leaf = leaf;
    int n = problem.n;
    int last = problem.m - 1;
    if (problem.m == n) {
      triangle.load(problem, n);
      return triangle.search(0, radius, leaf, budget);
    }
    triangle.load(problem, last);
    least[last] = 0;
    most[last] = 0;
    for (int j = last; j < n; j++) {
      lastRow[j] = problem.a[j][last];
      least[j + 1] = least[j] + Math.min(0, lastRow[j] * problem.width[j]);
      most[j + 1] = most[j] + Math.max(0, lastRow[j] * problem.width[j]);
      first[j] = (int) best.x[j];
    }
    upperRows = bounds.ofUpperRows(radius, budget);
    updateReach();
    return branch(n - 1, problem.y[last], budget);
  }

  /**
   * Tries the surviving values at a level, outward from the starting point's, which promise most.
   */
  private boolean branch(int level, double residual, NodeBudget budget) {
    double entry = lastRow[level];
    int low = 0;
    int high = problem.width[level];
    if (entry != 0) {
      double one = (residual - most[level] - reach) / entry;
      double other = (residual - least[level] + reach) / entry;
      low = Math.max(low, (int) Math.ceil(entry > 0 ? one : other));
      high = Math.min(high, (int) Math.floor(entry > 0 ? other : one));
    }
    if (low > high) {
      return true;
    }
    int up = Math.max(low, Math.min(high, first[level]));
    int down = up - 1;
    while ((up <= high || down >= low) && reach > 0) {
      if (up <= high && !visit(level, up++, residual, budget)) {
        return false;
      }
      if (down >= low && !visit(level, down--, residual, budget)) {
        return false;
      }
    }
    return true;
  }

  private boolean visit(int level, int value, double residual, NodeBudget budget) {
    if (!budget.spendOne()) {
      return false;
    }
    double rest = residual - lastRow[level] * value;
    // The radius may have shrunk since this level's interval was worked out.
    if (rest <= least[level] - reach || rest >= most[level] + reach) {
      return true;
    }
    x[level] = value;
    triangle.fix(level, value);
    if (level >= problem.m) {
      return bounds.excludes(level, x, radius, budget) || branch(level - 1, rest, budget);
    }
    return triangle.search(rest * rest, radius, tracked, budget);
  }

  private double reached(double[] point, double cost) {
    radius = leaf.reached(point, cost);
    updateReach();
    return radius;
  }

  private void updateReach() {
    reach = Math.sqrt(Math.max(0, radius - upperRows));
  }
}
