package mimosim.detector.internal.iadmm;

import java.util.Arrays;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.solver.ExactSolver.Rivals;
import mimosim.detector.internal.tree.Incumbent;
import mimosim.detector.internal.tree.NodeBudget;

/** A problem in trapezoidal form (Chang and Ma 2023, equation 11), and its best point so far. */
final class ReducedProblem {
  final BoxProblem problem;
  final Incumbent best;
  private final DtsOrdering ordering;
  private final int[] order;
  private final double[] point;

  ReducedProblem(int maxRows, int maxColumns) {
    problem = new BoxProblem(maxRows, maxColumns);
    best = new Incumbent(maxColumns);
    ordering = new DtsOrdering(maxColumns);
    order = new int[maxColumns];
    point = new double[maxColumns];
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

  /** As {@link #startFrom}, for a point in the original order. */
  void startFromOriginal(double[] x) {
    for (int j = 0; j < problem.n; j++) {
      point[j] = x[order[j]];
    }
    startFrom(point);
  }

  /** Writes the incumbent in the original order. */
  void writeBest(double[] x) {
    unsort(best.x, x);
  }

  /** Searches the tree again, for the points within a margin of the incumbent. */
  boolean listRivals(DirectTreeSearch tree, double margin, Rivals rivals, NodeBudget budget) {
    double radius = best.cost + margin;
    return tree.search(
        radius,
        (x, cost) -> {
          if (isBest(x)) {
            return radius;
          }
          unsort(x, point);
          return rivals.offer(point) ? radius : -Double.MAX_VALUE;
        },
        budget);
  }

  double neglected() {
    return ordering.neglected();
  }

  private boolean isBest(double[] x) {
    return Arrays.equals(x, 0, problem.n, best.x, 0, problem.n);
  }

  private void unsort(double[] levels, double[] x) {
    for (int j = 0; j < problem.n; j++) {
      x[order[j]] = levels[j];
    }
  }
}
