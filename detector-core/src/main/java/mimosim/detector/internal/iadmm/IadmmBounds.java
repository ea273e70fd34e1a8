package mimosim.detector.internal.iadmm;

import java.util.Arrays;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.tree.NodeBudget;

/** Algorithm 2 applied to the tree of DTS (Chang and Ma 2023, equations 25 and 27). */
final class IadmmBounds implements TreeBounds {
  /** A bound only saves work, so one may use no more than this fraction of the nodes left. */
  private static final int BUDGET_SHARE = 16;

  private final BoxProblem whole;
  private final BoxProblem part;
  private final IadmmLowerBound root;
  private final IadmmLowerBound[] branch;
  private double lambdaStar;

  /** Bounds the tree of {@code whole}, at the root and at so many levels below it. */
  IadmmBounds(BoxProblem whole, Schedule rootSchedule, Schedule branchSchedule, int levels) {
    int maxRows = whole.y.length;
    int maxColumns = whole.width.length;
    this.whole = whole;
    part = new BoxProblem(maxRows, maxColumns);
    root = new IadmmLowerBound(maxRows, maxColumns, rootSchedule);
    branch = new IadmmLowerBound[Math.min(levels, maxColumns)];
    Arrays.setAll(branch, i -> new IadmmLowerBound(maxRows, maxColumns, branchSchedule));
  }

  /** Call whenever the problem has changed. */
  void newProblem(double lambdaStar) {
    this.lambdaStar = lambdaStar;
    root.newMatrix();
    for (IadmmLowerBound level : branch) {
      level.newMatrix();
    }
  }

  @Override
  public double ofUpperRows(double radius, NodeBudget budget) {
    if (whole.m == 1) {
      return 0;
    }
    part.copyOf(whole, whole.m - 1, whole.n);
    return boundOfPart(root, radius, budget);
  }

  @Override
  public boolean excludes(int level, int[] x, double radius, NodeBudget budget) {
    int depth = whole.n - 1 - level;
    if (depth >= branch.length || level < whole.m) {
      return false;
    }
    part.copyOf(whole, whole.m, level);
    for (int j = level; j < whole.n; j++) {
      Vectors.subtract(part.y, x[j], whole.a[j], 0, whole.m);
    }
    return boundOfPart(branch[depth], radius, budget) >= radius;
  }

  private double boundOfPart(IadmmLowerBound algorithm, double radius, NodeBudget budget) {
    long limit = budget.narrow(budget.left() / BUDGET_SHARE);
    double bound = algorithm.bound(part, lambdaStar, radius, budget);
    budget.restore(limit);
    return bound;
  }
}
