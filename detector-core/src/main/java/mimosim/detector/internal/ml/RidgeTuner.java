package mimosim.detector.internal.ml;

import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.box.Posterior;

/**
 * Chooses one λᵢ² = dᵢ per unknown. For any d ≥ 0, the box points with f &lt; β² lie in the
 * ellipsoid
 *
 * <pre>  f(x) + Σ dᵢ((xᵢ − cᵢ)² − hᵢ²) &lt; β²,</pre>
 *
 * whose left side has the minimum L(d) at some x̂. Its volume is least where, with W = (G + D)⁻¹,
 *
 * <pre>  (x̂ᵢ − cᵢ)² + Wᵢᵢ T = hᵢ²,  T = (β² − L) / n,</pre>
 *
 * and this class meets that condition for one i after another. An unknown that y pushes against the
 * box gets a large dᵢ, as from the multiplier of its bound. Rounding here costs speed, never
 * exactness.
 *
 * <p>A tree is widest at some depth k well short of n, where its branches fill the ellipsoid's
 * shadow on k unknowns. That shadow is least for a T nearer to (β² − L) / k.
 */
final class RidgeTuner {
  /** A ridge of this share of G's diagonal keeps the factors accurate. */
  static final double LEAST_RIDGE = 1e-10;

  private static final int SWEEPS = 2;

  final double[] ridge;
  final Posterior posterior;

  RidgeTuner(int maxColumns) {
    ridge = new double[maxColumns];
    posterior = new Posterior(maxColumns);
  }

  /** Starts from the MMSE ridge for a noise variance. */
  void start(NormalEquations normal, BoxProblem problem, double noise) {
    for (int j = 0; j < problem.n; j++) {
      ridge[j] = Math.max(noise / problem.variance(j), LEAST_RIDGE * normal.gram[j][j]);
    }
  }

  /** Tunes for the least volume at the squared radius β², from the ridge as it stands. */
  void tune(NormalEquations normal, BoxProblem problem, double radius) {
    tune(normal, problem, radius, 1, Double.POSITIVE_INFINITY);
  }

  /**
   * The same with T = focus · (β² − L) / n. A focus above 1 needs a ceiling on T, since a larger T
   * lowers L, and the two can run away.
   */
  void tune(
      NormalEquations normal, BoxProblem problem, double radius, double focus, double ceiling) {
    int n = problem.n;
    posterior.compute(normal, n, ridge);
    double slack = radius - normal.energy + Vectors.dot(normal.b, posterior.mean, 0, n);
    for (int i = 0; i < n; i++) {
      slack += ridge[i] * 0.25 * problem.width[i] * problem.width[i];
    }
    for (int step = 0; step < SWEEPS * n && slack > 0; step++) {
      int i = step % n;
      double squared = 0.25 * problem.width[i] * problem.width[i];
      double variance = posterior.covariance[i][i];
      double pull = posterior.mean[i] / variance;
      double share = Math.min(focus * slack / n, ceiling);
      double precision =
          (share + Math.sqrt(share * share + 4 * squared * pull * pull)) / (2 * squared);
      double wanted =
          Math.max(
              ridge[i] + precision - 1 / variance,
              Math.max(ridge[i] / 16, LEAST_RIDGE * normal.gram[i][i]));
      double change = wanted - ridge[i];
      if (variance > 0 && Math.abs(change) * variance > 0.02 && wanted < 1e100) {
        slack +=
            change * (squared - posterior.mean[i] * posterior.mean[i] / (1 + change * variance));
        posterior.addRidge(i, change);
        ridge[i] = wanted;
      }
    }
  }
}
