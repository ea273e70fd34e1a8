package mimosim.detector.internal.baseline;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.BoxRelaxation;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * The minimiser of ‖y − Ax‖² over the real box, rounded (Tan, Rasmussen and Lim 2001).
 *
 * <p>P. H. Tan, L. K. Rasmussen and T. J. Lim, "Constrained maximum-likelihood detection in CDMA",
 * IEEE Transactions on Communications 49(1), 2001.
 */
final class RoundedBox implements Solver {
  private final NormalEquations normal;
  private final BoxRelaxation relaxation;
  private int iterations;

  RoundedBox(int maxRows, int maxColumns) {
    normal = new NormalEquations(maxRows, maxColumns);
    relaxation = new BoxRelaxation(maxColumns);
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    normal.form(problem);
    iterations = relaxation.solve(normal, problem.n, problem.width, x);
    return Verdict.HEURISTIC;
  }

  @Override
  public long iterations() {
    return iterations;
  }
}
