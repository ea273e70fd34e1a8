package mimosim.detector.internal.iadmm;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.tree.Incumbent;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * Algorithm 1 of Chang and Ma (2023), IADMM:
 *
 * <pre>
 *   x ← argmin over ℤⁿ of ‖y − Ax‖² + λ²‖x − z + w‖²
 *   z ← Π(x + w), the projection onto the box
 *   w ← w + x − z
 * </pre>
 *
 * With a real x-update and τ = 1 it is the plain ADMM of equation 17.
 *
 * <p>X.-W. Chang and T. Ma, "An ADMM based method for underdetermined box-constrained integer least
 * squares problems", manuscript, McGill University, 2023.
 */
final class Iadmm implements Solver {
  private final Schedule schedule;
  private final Penalty penalty;
  private final Iterates iterates;
  private final Incumbent best;
  private int iterations;

  Iadmm(int maxColumns, XUpdate update, Schedule schedule, Penalty penalty) {
    this.schedule = schedule;
    this.penalty = penalty;
    iterates = new Iterates(maxColumns, update);
    best = new Incumbent(maxColumns);
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    return run(problem, penalty.lambdaStar(problem, noiseStd), x, budget);
  }

  /** Writes the best iterate to x. */
  Verdict run(BoxProblem problem, double lambdaStar, double[] x, NodeBudget budget) {
    iterates.newMatrix();
    iterates.start(problem, schedule.alpha() * lambdaStar); // line 1
    best.clear(problem.n);
    boolean withinBudget = true;
    for (int k = 1; k <= schedule.maxIterations() && withinBudget; k++) { // line 2
      iterations = k;
      withinBudget = iterates.updateX(problem, budget); // line 3
      iterates.updateZAndW(problem); // lines 4–5
      best.reached(iterates.z, problem.objective(iterates.z)); // lines 6–8
      if (iterates.settled()) { // lines 9–11
        break;
      }
      if (k % schedule.q() == 0) { // lines 12–15
        iterates.inflate(problem, schedule.tau());
      }
    }
    System.arraycopy(best.x, 0, x, 0, problem.n);
    return withinBudget ? Verdict.HEURISTIC : Verdict.CUT_SHORT;
  }

  @Override
  public long iterations() {
    return iterations;
  }
}
