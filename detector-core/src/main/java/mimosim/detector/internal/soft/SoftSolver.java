package mimosim.detector.internal.soft;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.tree.NodeBudget;

/** A soft detection algorithm on the working form of a problem, with workspace for one size. */
public interface SoftSolver {
  /** Builds a solver for problems up to a size. */
  @FunctionalInterface
  interface Factory {
    SoftSolver create(int maxRows, int maxColumns);
  }

  /**
   * Writes −ln P(level | y) for each unknown and level, prior included, up to a constant per
   * unknown. A level that it has not met stays infinite. Returns false if the budget ran out.
   */
  boolean weigh(
      BoxProblem problem, double noiseStd, AxisPriors priors, double[][] costs, NodeBudget budget);

  /** The cost that either of two events happens: by default the max-log approximation. */
  default double either(double one, double other) {
    return Math.min(one, other);
  }

  /** The number of iterations that the last call ran. */
  default long iterations() {
    return 0;
  }
}
