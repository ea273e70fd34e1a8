package mimosim.detector.internal.baseline;

import java.util.Arrays;
import mimosim.detector.internal.algebra.Triangular;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.box.SymbolPoints;
import mimosim.detector.internal.soft.AxisPriors;
import mimosim.detector.internal.soft.Denoiser;
import mimosim.detector.internal.soft.Equaliser;
import mimosim.detector.internal.soft.PointDenoiser;
import org.jspecify.annotations.Nullable;

/**
 * Expectation propagation (Céspedes et al. 2014). A normal factor with precision Λⱼ and pull γⱼ
 * stands in for each unknown's discrete prior, which makes the posterior normal:
 *
 * <pre>  Σ = (AᵀA/σ² + Λ)⁻¹,  μ = Σ (Aᵀy/σ² + γ).</pre>
 *
 * Each iteration takes a factor out (the cavity), puts the true prior in, and moves the factor
 * toward the one that gives the same mean and variance. The first iteration is unbiased MMSE. With
 * points that form no box, the two axes of a symbol share their precision, which makes it the
 * complex form.
 *
 * <p>J. Céspedes, P. M. Olmos, M. Sánchez-Fernández and F. Pérez-Cruz, "Expectation propagation
 * detection for high-order high-dimensional MIMO systems", IEEE Transactions on Communications
 * 62(8), 2840–2849, 2014.
 */
final class ExpectationPropagation extends Equaliser {
  /** The paper's floor of 5e-7 on a variance, on a grid of half the spacing. */
  static final double LEAST_VARIANCE = 5e-7 / 4;

  /** The least noise variance, as a share of the mean square of A's entries. */
  static final double LEAST_NOISE = 1e-8;

  private final int iterations;
  private final double damping;
  private final NormalEquations normal;
  private final Denoiser denoiser = new Denoiser();
  private final PointDenoiser joint = new PointDenoiser();
  private final double[][] r;
  private final double[] row;
  private final double[] solved;

  /** σ²Λ and σ²γ. */
  private final double[] ridge;

  private final double[] pull;

  /** The same for the cavities. */
  private final double[] cavityRidge;

  private final double[] cavityPull;

  ExpectationPropagation(int maxRows, int maxColumns, int iterations, double damping) {
    super(maxColumns);
    this.iterations = iterations;
    this.damping = damping;
    normal = new NormalEquations(maxRows, maxColumns);
    r = new double[maxColumns][maxColumns];
    row = new double[maxColumns];
    solved = new double[maxColumns];
    ridge = new double[maxColumns];
    pull = new double[maxColumns];
    cavityRidge = new double[maxColumns];
    cavityPull = new double[maxColumns];
  }

  @Override
  protected void equalise(
      BoxProblem problem, double noiseStd, @Nullable AxisPriors priors, double[] x) {
    int n = problem.n;
    normal.update(problem);
    double noise =
        Math.max(noiseStd * noiseStd, LEAST_NOISE * problem.entrySize() * problem.entrySize());
    normal.mmseRidge(problem, Math.sqrt(noise), ridge);
    Arrays.fill(pull, 0);
    if (priors != null) {
      start(problem, priors, noise);
    }
    for (int iteration = 0; iteration < iterations; iteration++) {
      normal.factor(n, ridge, r);
      for (int j = 0; j < n; j++) {
        solved[j] = normal.b[j] + pull[j];
      }
      Triangular.solveTransposed(r, n, solved);
      for (int j = 0; j < n; j++) {
        double precision = 1 / Triangular.inverseRow(r, n, j, row);
        cavityRidge[j] = Math.max(precision - ridge[j], 1e-14 * precision);
        cavityPull[j] = precision * Vectors.dot(row, solved, j, n) - pull[j];
        x[j] = 0.5 * problem.width[j] + cavityMean(j);
        errorVariance[j] = noise / cavityRidge[j];
      }
      refine(problem, priors, noise);
    }
  }

  private double cavityMean(int j) {
    return cavityPull[j] / cavityRidge[j];
  }

  /** Gives the factors the means and variances of the priors. */
  private void start(BoxProblem problem, AxisPriors priors, double noise) {
    SymbolPoints points = problem.points;
    for (int j = 0; j < problem.choices(); j++) {
      if (points == null) {
        denoiser.expect(priors, j);
        setFactor(j, noise, denoiser.mean, denoiser.variance);
      } else {
        joint.observe(points.re, points.im, 0, 0, Double.POSITIVE_INFINITY, priors.costs[j]);
        setFactor(j, noise, joint.meanRe, joint.variance / 2);
        setFactor(problem.n / 2 + j, noise, joint.meanIm, joint.variance / 2);
      }
    }
  }

  private void setFactor(int j, double noise, double mean, double variance) {
    ridge[j] = noise / Math.max(variance, LEAST_VARIANCE);
    pull[j] = ridge[j] * mean;
  }

  private void refine(BoxProblem problem, @Nullable AxisPriors priors, double noise) {
    SymbolPoints points = problem.points;
    for (int j = 0; j < problem.choices(); j++) {
      if (points == null) {
        denoiser.observe(cavityMean(j), errorVariance[j], problem.width[j], priors, j);
        matchMoments(j, noise, denoiser.mean, denoiser.variance);
      } else {
        int other = problem.n / 2 + j;
        joint.observe(
            points.re,
            points.im,
            cavityMean(j),
            cavityMean(other),
            errorVariance[j],
            priors == null ? null : priors.costs[j]);
        matchMoments(j, noise, joint.meanRe, joint.variance / 2);
        matchMoments(other, noise, joint.meanIm, joint.variance / 2);
      }
    }
  }

  private void matchMoments(int j, double noise, double mean, double variance) {
    double precision = noise / Math.max(variance, LEAST_VARIANCE);
    // A factor that would get a negative variance keeps its former value, as in the paper.
    if (precision - cavityRidge[j] > NormalEquations.LEAST_RIDGE * normal.gram[j][j]) {
      ridge[j] += (1 - damping) * (precision - cavityRidge[j] - ridge[j]);
      pull[j] += (1 - damping) * (precision * mean - cavityPull[j] - pull[j]);
    }
  }

  @Override
  public long iterations() {
    return iterations;
  }
}
