package mimosim.detector.internal.solver;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * A solver whose search is complete but for rounding. {@link Proof} turns its verdict into a claim.
 */
public interface ExactSolver extends Solver {
  /** Builds a solver for problems up to a size. */
  @FunctionalInterface
  interface Factory extends Solver.Factory {
    @Override
    ExactSolver create(int maxRows, int maxColumns);
  }

  /** Takes the points that doubles cannot tell from the best. */
  @FunctionalInterface
  interface Rivals {
    /** Takes a point, which the search goes on to overwrite; false calls the search off. */
    boolean offer(double[] x);
  }

  /**
   * After {@link #solve} has finished on this problem, offers every other point whose objective is
   * within the margin of the least. It may offer more. Returns false if the budget ran out.
   */
  boolean listRivals(BoxProblem problem, double margin, Rivals rivals, NodeBudget budget);

  /** The most that the last solve moved any residual by taking small parts of A for zero. */
  default double neglected() {
    return 0;
  }
}
