package mimosim.detector.internal.linear;

import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;

/**
 * The first K terms of the Neumann series (Wu et al. 2014). With Δ the diagonal of M and E the
 * rest,
 *
 * <pre>  x = Σₖ (−Δ⁻¹E)ᵏ Δ⁻¹ b,  0 ≤ k &lt; K.</pre>
 *
 * On a large system in Rayleigh fading it converges only if rx is above about 5.8 tx.
 *
 * <p>M. Wu, B. Yin, G. Wang, C. Dick, J. R. Cavallaro and C. Studer, "Large-scale MIMO detection
 * for 3GPP LTE: algorithms and FPGA implementations", IEEE Journal of Selected Topics in Signal
 * Processing 8(5), 916–929, 2014.
 */
final class Neumann implements IterativeMmse.Method {
  /** A series that has grown to this squared norm has diverged, and ends before it overflows. */
  private static final double DIVERGED = 1e200;

  private final double[] term;

  Neumann(int maxColumns) {
    term = new double[maxColumns];
  }

  @Override
  public int solve(BoxProblem problem, double[][] m, double[] b, int terms, double[] x) {
    int n = problem.n;
    for (int j = 0; j < n; j++) {
      x[j] = b[j] / m[j][j];
    }
    int taken = 1;
    for (; taken < terms && Vectors.dot(x, x, 0, n) < DIVERGED; taken++) {
      for (int j = 0; j < n; j++) {
        term[j] = (b[j] - Vectors.dot(m[j], x, 0, n)) / m[j][j];
      }
      Vectors.subtract(x, -1, term, 0, n);
    }
    return taken;
  }
}
