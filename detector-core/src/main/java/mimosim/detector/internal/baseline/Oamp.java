package mimosim.detector.internal.baseline;

import java.util.Arrays;
import mimosim.detector.internal.algebra.Tridiagonal;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.soft.AxisPriors;
import mimosim.detector.internal.soft.Denoiser;
import mimosim.detector.internal.soft.Equaliser;
import org.jspecify.annotations.Nullable;

/**
 * Orthogonal AMP with the LMMSE step (Ma and Ping 2017), from an estimate s whose error has the
 * variance v:
 *
 * <pre>
 *   W = (AᵀA + σ²/v)⁻¹Aᵀ,  g = tr(WA) / n
 *   r = s + W(y − As) / g,  seen in noise of variance τ = v (1 − g) / g
 *   μⱼ, wⱼ ← the mean and variance of the unknown given rⱼ;  α = mean(w) / τ
 *   s ← (μ − αr) / (1 − α),  v ← mean(w) / (1 − α)
 * </pre>
 *
 * The last line is the divergence-free denoiser. OAMP-Net (He et al. 2018) unfolds a weaker form
 * without it: s ← μ, and v = (‖y − As‖² − mσ²) / tr(AᵀA).
 *
 * <p>J. Ma and L. Ping, "Orthogonal AMP", IEEE Access 5, 2020–2033, 2017.
 *
 * <p>H. He, C.-K. Wen, S. Jin and G. Y. Li, "A model-driven deep learning network for MIMO
 * detection", IEEE GlobalSIP, 584–588, 2018.
 */
final class Oamp extends Equaliser {
  private static final double LEAST_VARIANCE = 1e-9;

  /** From this α on, the denoiser adds nothing to r, and its plain output is passed on. */
  private static final double MAX_SLOPE = 0.99;

  private final int iterations;
  private final double damping;
  private final boolean divergenceFree;
  private final NormalEquations normal;
  private final Tridiagonal gram;
  private final Denoiser denoiser = new Denoiser();
  private final double[] s;
  private final double[] r;
  private final double[] mean;

  Oamp(int maxRows, int maxColumns, int iterations, double damping, boolean divergenceFree) {
    super(maxColumns);
    this.iterations = iterations;
    this.damping = damping;
    this.divergenceFree = divergenceFree;
    normal = new NormalEquations(maxRows, maxColumns);
    gram = new Tridiagonal(maxColumns);
    s = new double[maxColumns];
    r = new double[maxColumns];
    mean = new double[maxColumns];
  }

  @Override
  protected void equalise(
      BoxProblem problem, double noiseStd, @Nullable AxisPriors priors, double[] x) {
    int n = problem.n;
    normal.update(problem);
    if (!problem.sameMatrix) {
      gram.factor(normal.gram, n);
    }
    double trace = 0;
    for (int j = 0; j < n; j++) {
      trace += normal.gram[j][j];
    }
    double noise = noiseStd * noiseStd;
    double v = start(problem, priors);
    double tau = 0;
    for (int iteration = 0; iteration < iterations; iteration++) {
      double residual = matchResidual(n);
      if (!divergenceFree) {
        v = Math.max((residual - problem.m * noise) / trace, LEAST_VARIANCE);
      }
      gram.solve(Math.max(noise / v, NormalEquations.LEAST_RIDGE * trace / n), r);
      double gain = Math.max(gram.gain, Double.MIN_NORMAL);
      for (int j = 0; j < n; j++) {
        r[j] = s[j] + r[j] / gain;
      }
      tau = v * gram.loss / gain;
      v += (1 - damping) * (denoise(problem, priors, tau) - v);
    }
    for (int j = 0; j < n; j++) {
      x[j] = 0.5 * problem.width[j] + r[j];
      errorVariance[j] = tau;
    }
  }

  /** Sets s to the prior's mean, and returns its variance. */
  private double start(BoxProblem problem, @Nullable AxisPriors priors) {
    if (priors == null) {
      Arrays.fill(s, 0);
      return problem.symbolStd() * problem.symbolStd();
    }
    double variance = 0;
    for (int j = 0; j < problem.n; j++) {
      denoiser.expect(priors, j);
      s[j] = denoiser.mean;
      variance += denoiser.variance / problem.n;
    }
    return Math.max(variance, LEAST_VARIANCE);
  }

  /** Writes Aᵀ(y − As) to r, and returns ‖y − As‖². */
  private double matchResidual(int n) {
    double residual = normal.energy;
    for (int j = 0; j < n; j++) {
      r[j] = normal.b[j] - Vectors.dot(normal.gram[j], s, 0, n);
      residual -= s[j] * (normal.b[j] + r[j]);
    }
    return residual;
  }

  /** Moves s toward its new value, and returns the variance of that value's error. */
  private double denoise(BoxProblem problem, @Nullable AxisPriors priors, double tau) {
    double variance = 0;
    for (int j = 0; j < problem.n; j++) {
      denoiser.observe(r[j], tau, problem.width[j], priors, j);
      mean[j] = denoiser.mean;
      variance += denoiser.variance / problem.n;
    }
    double slope = divergenceFree && variance < MAX_SLOPE * tau ? variance / tau : 0;
    for (int j = 0; j < problem.n; j++) {
      s[j] += (1 - damping) * ((mean[j] - slope * r[j]) / (1 - slope) - s[j]);
    }
    return Math.max(variance / (1 - slope), LEAST_VARIANCE);
  }

  @Override
  public long iterations() {
    return iterations;
  }
}
