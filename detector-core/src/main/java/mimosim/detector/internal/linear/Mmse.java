package mimosim.detector.internal.linear;

import mimosim.detector.internal.algebra.Triangular;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * The unbiased linear MMSE estimate. With D = diag(σ² / variance of xⱼ), W = (AᵀA + D)⁻¹ and c the
 * midpoint of the box,
 *
 * <pre>  xⱼ = cⱼ + [W Aᵀ(y − Ac)]ⱼ / (1 − DⱼⱼWⱼⱼ).</pre>
 *
 * The divisor is the filter's gain on xⱼ; without it, outer levels would be pulled inward.
 */
final class Mmse implements Solver {
  private final NormalEquations normal;
  private final double[][] factor;
  private final double[] ridge;
  private final double[] row;

  Mmse(int maxRows, int maxColumns) {
    normal = new NormalEquations(maxRows, maxColumns);
    factor = new double[maxColumns][maxColumns];
    ridge = new double[maxColumns];
    row = new double[maxColumns];
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    int n = problem.n;
    normal.update(problem);
    normal.mmseRidge(problem, noiseStd, ridge);
    if (!problem.sameMatrix) {
      normal.factor(n, ridge, factor);
    }
    Triangular.solveTransposed(factor, n, normal.b);
    for (int j = 0; j < n; j++) {
      double gain = 1 - ridge[j] * Triangular.inverseRow(factor, n, j, row);
      x[j] = 0.5 * problem.width[j] + Vectors.dot(row, normal.b, j, n) / Math.max(gain, 1e-15);
    }
    return Verdict.HEURISTIC;
  }
}
