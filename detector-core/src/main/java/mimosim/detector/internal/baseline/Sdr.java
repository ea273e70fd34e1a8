package mimosim.detector.internal.baseline;

import java.util.Arrays;
import java.util.Random;
import mimosim.detector.internal.algebra.DiagonalSdp;
import mimosim.detector.internal.algebra.Triangular;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.tree.Incumbent;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * Semidefinite relaxation (Ma et al. 2002), with bound constraints for more than two levels
 * (Sidiropoulos and Luo 2006). Scale each unknown to u in [−1, 1]. Then ‖y − Ax‖² = tr(CX) with X =
 * [1; u][1; u]ᵀ, and the relaxation keeps only X ⪰ 0, X₀₀ = 1, and each other diagonal entry
 * between the least and the greatest u².
 *
 * <p>The answer is the best of some rounded points: with X = [1 uᵀ; u U], u itself, and normal
 * draws of mean u and covariance U − uuᵀ. Those are the papers' draws of covariance X, given a
 * first entry of 1.
 *
 * <p>W.-K. Ma, T. N. Davidson, K. M. Wong, Z.-Q. Luo and P.-C. Ching, "Quasi-maximum-likelihood
 * multiuser detection using semi-definite relaxation with application to synchronous CDMA", IEEE
 * Transactions on Signal Processing 50(4), 912–922, 2002.
 *
 * <p>N. D. Sidiropoulos and Z.-Q. Luo, "A semidefinite relaxation approach to MIMO detection for
 * high-order QAM constellations", IEEE Signal Processing Letters, 2006.
 */
final class Sdr implements Solver {
  private final int samples;
  private final NormalEquations normal;
  private final DiagonalSdp sdp;
  private final Incumbent best;
  private final double[] draw;
  private final double[] point;

  /** Its numbers, the normal ones too, are the same in every version of Java. */
  private final Random random = new Random(0);

  private int iterations;

  Sdr(int maxRows, int maxColumns, int samples) {
    this.samples = samples;
    normal = new NormalEquations(maxRows, maxColumns);
    sdp = new DiagonalSdp(maxColumns + 1);
    best = new Incumbent(maxColumns);
    draw = new double[maxColumns + 1];
    point = new double[maxColumns];
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    int n = problem.n;
    double[][] root = relax(problem);
    Triangular.cholesky(root, n + 1);
    random.setSeed(problem.seed);
    best.clear(n);
    // The factor's first row is [1 uᵀ], and the rest is a factor of U − uuᵀ.
    Arrays.fill(draw, 0);
    draw[0] = 1;
    offer(problem, root);
    for (int sample = 0; sample < samples; sample++) {
      for (int j = 1; j <= n; j++) {
        draw[j] = random.nextGaussian();
      }
      offer(problem, root);
    }
    System.arraycopy(best.x, 0, x, 0, n);
    return Verdict.HEURISTIC;
  }

  /** Returns the optimal X, valid until the next call. */
  double[][] relax(BoxProblem problem) {
    normal.form(problem);
    sdp.c[0][0] = normal.energy;
    sdp.lower[0] = 1;
    for (int j = 0; j < problem.n; j++) {
      double width = problem.width[j];
      sdp.c[0][j + 1] = -0.5 * width * normal.b[j];
      sdp.c[j + 1][0] = sdp.c[0][j + 1];
      for (int i = 0; i < problem.n; i++) {
        sdp.c[j + 1][i + 1] = 0.25 * width * problem.width[i] * normal.gram[j][i];
      }
      // An odd number of values has one at the midpoint.
      sdp.lower[j + 1] = problem.width[j] % 2 / (width * width);
    }
    iterations = sdp.solve(problem.n + 1);
    return sdp.x;
  }

  private void offer(BoxProblem problem, double[][] root) {
    for (int j = 0; j < problem.n; j++) {
      double u = Vectors.dot(root[j + 1], draw, 0, j + 2);
      point[j] = 0.5 * problem.width[j] * (1 + u);
    }
    problem.project(point);
    best.offer(problem, point);
  }

  @Override
  public long iterations() {
    return iterations;
  }
}
