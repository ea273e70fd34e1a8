package mimosim.detector.internal.baseline;

import java.util.Arrays;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.box.SortedCholesky;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * Lattice-reduction-aided MMSE with successive cancellation (Wübben et al. 2004): LLL-reduce [A;
 * √D] with the MMSE ridge D, round level by level in the reduced basis, map back and clip to the
 * box.
 *
 * <p>D. Wübben, R. Böhnke, V. Kühn and K.-D. Kammeyer, "Near-maximum-likelihood detection of MIMO
 * systems using MMSE-based lattice-reduction", IEEE International Conference on Communications,
 * 2004.
 */
final class LrMmse implements Solver {
  private final double delta;
  private final NormalEquations normal;
  private final SortedCholesky factor;
  private final double[] ridge;
  private final double[][] z;

  LrMmse(int maxRows, int maxColumns, double delta) {
    this.delta = delta;
    normal = new NormalEquations(maxRows, maxColumns);
    factor = new SortedCholesky(maxColumns);
    ridge = new double[maxColumns];
    z = new double[maxColumns][maxColumns];
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    int n = problem.n;
    normal.update(problem);
    normal.mmseRidge(problem, noiseStd, ridge);
    factor.factor(normal, problem, ridge);
    factor.reduce(z, delta);
    double[][] r = factor.triangle.a;
    double[] y = factor.triangle.y;
    Arrays.fill(x, 0, n, 0);
    for (int k = n - 1; k >= 0; k--) {
      double value = Math.rint(y[k] / r[k][k]);
      Vectors.subtract(y, value, r[k], 0, k);
      Vectors.subtract(x, -value, z[k], 0, n);
    }
    return Verdict.HEURISTIC;
  }
}
