package mimosim.detector.internal.linear;

import java.util.Arrays;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;

/**
 * Conjugate gradients from x = 0 (Yin et al. 2014): after k steps, x minimises xᵀMx − 2bᵀx over the
 * span of b, Mb, …, Mᵏ⁻¹b. M is Hermitian, so these are the steps of the complex method too.
 * Preconditioning first scales M to a unit diagonal (Golub and Van Loan 2013).
 *
 * <p>B. Yin, M. Wu, J. R. Cavallaro and C. Studer, "Conjugate gradient-based soft-output detection
 * and precoding in massive MIMO systems", IEEE Global Communications Conference, 3696–3701, 2014.
 */
final class ConjugateGradient implements IterativeMmse.Method {
  /** Below this share of its first squared norm, the residual is rounding error. */
  private static final double SOLVED = 1e-28;

  private final boolean precondition;
  private final double[] residual;
  private final double[] scaled;
  private final double[] direction;
  private final double[] image;

  ConjugateGradient(int maxColumns, boolean precondition) {
    this.precondition = precondition;
    residual = new double[maxColumns];
    scaled = new double[maxColumns];
    direction = new double[maxColumns];
    image = new double[maxColumns];
  }

  @Override
  public int solve(BoxProblem problem, double[][] m, double[] b, int maxSteps, double[] x) {
    int n = problem.n;
    Arrays.fill(x, 0, n, 0);
    System.arraycopy(b, 0, residual, 0, n);
    double size = scaleResidual(m, n);
    double solved = SOLVED * size;
    System.arraycopy(scaled, 0, direction, 0, n);
    int steps = 0;
    for (; steps < maxSteps && size > solved; steps++) {
      for (int j = 0; j < n; j++) {
        image[j] = Vectors.dot(m[j], direction, 0, n);
      }
      double curvature = Vectors.dot(direction, image, 0, n);
      if (curvature < Double.MIN_NORMAL) {
        break;
      }
      Vectors.subtract(x, -size / curvature, direction, 0, n);
      Vectors.subtract(residual, size / curvature, image, 0, n);
      double former = size;
      size = scaleResidual(m, n);
      double kept = size / former;
      for (int j = 0; j < n; j++) {
        direction[j] = scaled[j] + kept * direction[j];
      }
    }
    return steps;
  }

  /** Applies the preconditioner, and returns the residual's squared norm under it. */
  private double scaleResidual(double[][] m, int n) {
    for (int j = 0; j < n; j++) {
      scaled[j] = precondition ? residual[j] / m[j][j] : residual[j];
    }
    return Vectors.dot(residual, scaled, 0, n);
  }
}
