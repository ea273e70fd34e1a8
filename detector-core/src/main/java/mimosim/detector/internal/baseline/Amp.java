package mimosim.detector.internal.baseline;

import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.soft.AxisPriors;
import mimosim.detector.internal.soft.Denoiser;
import mimosim.detector.internal.soft.Equaliser;
import org.jspecify.annotations.Nullable;

/**
 * Approximate message passing with the discrete prior, LAMA (Jeon et al. 2015), for columns aⱼ of
 * any norm:
 *
 * <pre>
 *   zⱼ = xⱼ + aⱼᵀr / ‖aⱼ‖²,  seen in noise of variance τ / ‖aⱼ‖², with τ = ‖r‖² / m
 *   xⱼ, vⱼ ← the mean and variance of the unknown given zⱼ
 *   r ← y − Ax + r Σ ‖aⱼ‖² vⱼ / (m τ)
 * </pre>
 *
 * The theory holds for large systems with independent entries; on others the curve levels off.
 *
 * <p>C. Jeon, R. Ghods, A. Maleki and C. Studer, "Optimality of large MIMO detection via
 * approximate message passing", IEEE International Symposium on Information Theory, 1227–1231,
 * 2015.
 */
final class Amp extends Equaliser {
  private final int iterations;
  private final double damping;
  private final Denoiser denoiser = new Denoiser();
  private final double[] centred;
  private final double[] residual;
  private final double[] norms;
  private final double[] mean;
  private final double[] variance;

  Amp(int maxRows, int maxColumns, int iterations, double damping) {
    super(maxColumns);
    this.iterations = iterations;
    this.damping = damping;
    centred = new double[maxRows];
    residual = new double[maxRows];
    norms = new double[maxColumns];
    mean = new double[maxColumns];
    variance = new double[maxColumns];
  }

  @Override
  protected void equalise(
      BoxProblem problem, double noiseStd, @Nullable AxisPriors priors, double[] x) {
    int m = problem.m;
    int n = problem.n;
    problem.centredY(centred);
    System.arraycopy(centred, 0, residual, 0, m);
    for (int j = 0; j < n; j++) {
      norms[j] = Vectors.dot(problem.a[j], problem.a[j], 0, m);
      mean[j] = 0;
      if (priors != null) {
        denoiser.expect(priors, j);
        mean[j] = denoiser.mean;
        Vectors.subtract(residual, mean[j], problem.a[j], 0, m);
      }
    }
    for (int iteration = 0; iteration < iterations; iteration++) {
      double tau = Math.max(Vectors.dot(residual, residual, 0, m) / m, 1e-40);
      double step = iteration == 0 ? 1 : 1 - damping;
      double onsager = 0;
      for (int j = 0; j < n; j++) {
        double z = mean[j] + Vectors.dot(problem.a[j], residual, 0, m) / norms[j];
        x[j] = z + 0.5 * problem.width[j];
        errorVariance[j] = tau / norms[j];
        denoiser.observe(z, errorVariance[j], problem.width[j], priors, j);
        mean[j] += step * (denoiser.mean - mean[j]);
        variance[j] += step * (denoiser.variance - variance[j]);
        onsager += norms[j] * variance[j] / (m * tau);
      }
      for (int i = 0; i < m; i++) {
        residual[i] = centred[i] + onsager * residual[i];
      }
      for (int j = 0; j < n; j++) {
        Vectors.subtract(residual, mean[j], problem.a[j], 0, m);
      }
    }
  }

  @Override
  public long iterations() {
    return iterations;
  }
}
