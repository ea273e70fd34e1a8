package mimosim.detector.internal.linear;

import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;

/**
 * Gauss–Seidel sweeps from the diagonal solution xⱼ = bⱼ / Mⱼⱼ (Dai et al. 2015). A sweep takes the
 * symbols in turn, each with the newest values of the others:
 *
 * <pre>  xⱼ ← xⱼ + (b − Mx)ⱼ / Mⱼⱼ.</pre>
 *
 * <p>L. Dai, X. Gao, X. Su, S. Han, C.-L. I and Z. Wang, "Low-complexity soft-output signal
 * detection based on Gauss–Seidel method for uplink multiuser large-scale MIMO systems", IEEE
 * Transactions on Vehicular Technology 64(10), 4839–4845, 2015.
 */
final class GaussSeidel implements IterativeMmse.Method {
  @Override
  public int solve(BoxProblem problem, double[][] m, double[] b, int sweeps, double[] x) {
    int n = problem.n;
    int symbols = n / problem.axes;
    for (int j = 0; j < n; j++) {
      x[j] = b[j] / m[j][j];
    }
    for (int sweep = 0; sweep < sweeps; sweep++) {
      for (int symbol = 0; symbol < symbols; symbol++) {
        // M does not couple a symbol's two axes, so taking them in turn is the complex step.
        for (int j = symbol; j < n; j += symbols) {
          x[j] += (b[j] - Vectors.dot(m[j], x, 0, n)) / m[j][j];
        }
      }
    }
    return sweeps;
  }
}
