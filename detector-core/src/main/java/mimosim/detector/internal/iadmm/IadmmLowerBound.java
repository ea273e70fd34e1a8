package mimosim.detector.internal.iadmm;

import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * Algorithm 2 of Chang and Ma (2023), IADMM-LB. With c = z − w and x the exact x-update, every
 * point of the box has an objective of at least (equation 24)
 *
 * <pre>  ‖y − Ax‖² + λ²‖x − c‖² − λ² Σ max((lᵢ − cᵢ)², (uᵢ − cᵢ)²).</pre>
 *
 * <p>X.-W. Chang and T. Ma, "An ADMM based method for underdetermined box-constrained integer least
 * squares problems", manuscript, McGill University, 2023.
 */
final class IadmmLowerBound {
  /**
   * Rounding may make the x-update miss the minimum by a hair, so the bound gives up this share.
   */
  private static final double MARGIN = 1e-9;

  /** Enough for the paper's five values of λ, which every branch of a level goes through. */
  private static final int REDUCTIONS = 5;

  private final Schedule schedule;
  private final Iterates iterates;

  IadmmLowerBound(int maxRows, int maxColumns, Schedule schedule) {
    this.schedule = schedule;
    iterates = new Iterates(maxColumns, XUpdate.integer(maxRows, maxColumns, REDUCTIONS));
  }

  /** Call whenever A changes; between calls the lattice reductions are reused. */
  void newMatrix() {
    iterates.newMatrix();
  }

  /** Returns T, as soon as it reaches γ. The paper's flag is T ≥ γ. */
  double bound(BoxProblem problem, double lambdaStar, double gamma, NodeBudget budget) {
    iterates.start(problem, schedule.alpha() * lambdaStar); // line 1
    double bound = 0;
    for (int k = 1; k <= schedule.maxIterations(); k++) { // line 2
      if (!iterates.updateX(problem, budget)) { // line 3
        break; // An inexact x proves nothing.
      }
      bound = Math.max(bound, equation24(problem)); // line 4
      if (bound >= gamma) { // lines 5–8
        break;
      }
      iterates.updateZAndW(problem); // lines 9–10
      if (iterates.settled()) { // lines 11–13
        break;
      }
      if (k % schedule.q() == 0) { // lines 14–18
        iterates.inflate(problem, schedule.tau());
      }
    }
    return bound;
  }

  private double equation24(BoxProblem problem) {
    double distance = 0;
    double farthest = 0;
    for (int i = 0; i < problem.n; i++) {
      double c = iterates.centre[i];
      double corner = Math.max(Math.abs(c), Math.abs(problem.width[i] - c));
      distance += (iterates.x[i] - c) * (iterates.x[i] - c);
      farthest += corner * corner;
    }
    double penalty = iterates.lambda * iterates.lambda;
    double minimum = problem.objective(iterates.x) + penalty * distance;
    double rounding =
        MARGIN * (minimum + Math.sqrt(minimum * Vectors.dot(problem.y, problem.y, 0, problem.m)));
    return minimum - penalty * farthest - rounding;
  }
}
