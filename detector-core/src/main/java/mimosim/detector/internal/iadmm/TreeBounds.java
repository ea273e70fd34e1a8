package mimosim.detector.internal.iadmm;

import mimosim.detector.internal.tree.NodeBudget;

/** Lower bounds that prune the direct tree search. The defaults prune nothing, as in plain DTS. */
interface TreeBounds {
  TreeBounds NONE = new TreeBounds() {};

  /** Returns a lower bound on the cost of all rows but the last: T at level n + 1. */
  default double ofUpperRows(double radius, NodeBudget budget) {
    return 0;
  }

  /** Whether no point that shares the entries of x from {@code level} up is inside the radius. */
  default boolean excludes(int level, int[] x, double radius, NodeBudget budget) {
    return false;
  }
}
