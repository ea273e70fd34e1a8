package mimosim.detector.internal.iadmm;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.tree.ClosestPoint;
import mimosim.detector.internal.tree.NodeBudget;

/** The x-update, argmin ‖y − Ax‖² + λ²‖x − c‖²: over ℤⁿ in IADMM (18a), over ℝⁿ in ADMM (17a). */
interface XUpdate {
  /** Forgets what was derived from the former A. */
  void newMatrix();

  /** Writes the minimiser to x; false if the budget ran out first. */
  boolean solve(BoxProblem problem, double lambda, double[] c, double[] x, NodeBudget budget);

  /** The integer update, keeping the reductions for so many values of λ. */
  static XUpdate integer(int maxRows, int maxColumns, int reductions) {
    ClosestPoint closest = new ClosestPoint(maxRows, maxColumns, reductions);
    return new XUpdate() {
      @Override
      public void newMatrix() {
        closest.newMatrix();
      }

      @Override
      public boolean solve(
          BoxProblem problem, double lambda, double[] c, double[] x, NodeBudget budget) {
        return closest.solve(problem, lambda, c, x, budget);
      }
    };
  }
}
