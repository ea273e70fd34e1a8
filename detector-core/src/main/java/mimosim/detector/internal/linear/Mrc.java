package mimosim.detector.internal.linear;

import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * Maximum-ratio combining: the matched filter, unbiased. With c the midpoint of the box,
 *
 * <pre>  xⱼ = cⱼ + aⱼᵀ(y − Ac) / ‖aⱼ‖².</pre>
 *
 * <p>D. Tse and P. Viswanath, "Fundamentals of Wireless Communication", Cambridge University Press,
 * 2005.
 */
final class Mrc implements Solver {
  private final double[] centred;

  Mrc(int maxRows) {
    centred = new double[maxRows];
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    problem.centredY(centred);
    for (int j = 0; j < problem.n; j++) {
      double[] column = problem.a[j];
      x[j] =
          0.5 * problem.width[j]
              + Vectors.dot(column, centred, 0, problem.m)
                  / Vectors.dot(column, column, 0, problem.m);
    }
    return Verdict.HEURISTIC;
  }
}
