package mimosim.detector.internal.iadmm;

import mimosim.detector.internal.kernel.BoxProblem;
import mimosim.detector.internal.kernel.Incumbent;

/** A problem in trapezoidal form (Chang and Ma 2023, equation 11), and its best point so far. */
final class ReducedProblem {
  final BoxProblem problem;
  final Incumbent best;
  private final DtsOrdering ordering;
  private final int[] order;

  ReducedProblem(int maxRows, int maxColumns) {
    problem = new BoxProblem(maxRows, maxColumns);
    best = new Incumbent(maxColumns);
    ordering = new DtsOrdering(maxColumns);
    order = new int[maxColumns];
  }

  void load(BoxProblem original) {
    problem.copyOf(original, original.m, original.n);
    ordering.reduce(problem, order);
  }

  /** Takes the box point nearest to x, in the reduced order, as the first incumbent. */
  void startFrom(double[] x) {
    problem.project(x);
    best.clear(problem.n);
    best.reached(x, problem.objective(x));
  }

  /** Writes the incumbent in the original order. */
  void writeBest(double[] x) {
    for (int j = 0; j < problem.n; j++) {
      x[order[j]] = best.x[j];
    }
  }
}
