package mimosim.detector.internal.solver;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.tree.NodeBudget;

/** A detection algorithm on the working form of a problem, with workspace for one size. */
public interface Solver {
  /** How much is known about a solver's point. */
  enum Verdict {
    HEURISTIC,
    OPTIMAL,
    CUT_SHORT;

    /** The verdict on an exact search that did or did not finish. */
    public static Verdict ofSearch(boolean finished) {
      return finished ? OPTIMAL : CUT_SHORT;
    }
  }

  /** Builds a solver for problems up to a size. */
  @FunctionalInterface
  interface Factory {
    Solver create(int maxRows, int maxColumns);
  }

  /**
   * Writes an estimate to x; the caller rounds and clips it.
   *
   * @param problem has at least one unknown, and may be overwritten
   * @param noiseStd 0 if unknown
   */
  Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget);

  /** The number of iterations that the last call ran. */
  default long iterations() {
    return 0;
  }
}
