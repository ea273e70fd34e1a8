package mimosim.detector.internal.box;

import mimosim.detector.internal.algebra.Triangular;
import mimosim.detector.internal.algebra.Vectors;

/** G = AᵀA and b = Aᵀ(y − Ac) for a problem, with c the midpoint of its box. */
public final class NormalEquations {
  /** A ridge of this share of the diagonal keeps the Cholesky factor of a singular G accurate. */
  public static final double LEAST_RIDGE = 1e-11;

  /** G, both triangles. */
  public final double[][] gram;

  public final double[] b;

  /** ‖y − Ac‖². */
  public double energy;

  private final double[] centred;

  /** Makes room for problems up to the given size. */
  public NormalEquations(int maxRows, int maxColumns) {
    gram = new double[maxColumns][maxColumns];
    b = new double[maxColumns];
    centred = new double[maxRows];
  }

  /** Forms G and b. */
  public void form(BoxProblem problem) {
    formGram(problem);
    formTarget(problem);
  }

  /** The same, for a solver that leaves G as it is from one problem to the next. */
  public void update(BoxProblem problem) {
    if (!problem.sameMatrix) {
      formGram(problem);
    }
    formTarget(problem);
  }

  private void formTarget(BoxProblem problem) {
    problem.centredY(centred);
    int m = problem.m;
    double[][] a = problem.a;
    energy = Vectors.dot(centred, centred, 0, m);
    Vectors.dots(centred, m, a, 0, problem.n, b);
  }

  private void formGram(BoxProblem problem) {
    int m = problem.m;
    double[][] a = problem.a;
    // The matrix of a complex system is [S −T; T S] with S symmetric and T skew: half the work.
    int half = problem.complex ? problem.n / 2 : 0;
    for (int j = 0; j < problem.n - half; j++) {
      Vectors.dots(a[j], m, a, 0, j + 1, gram[j]);
      Vectors.dots(a[j], m, a, half, half > 0 ? half + j : 0, gram[j]);
      for (int i = 0; i <= j; i++) {
        gram[i][j] = gram[j][i];
        if (half > 0) {
          double skew = i == j ? 0 : gram[j][half + i];
          set(half + i, half + j, gram[j][i]);
          set(half + i, j, skew);
          set(half + j, i, -skew);
        }
      }
    }
  }

  /** Writes an entry of G and its mirror image. */
  public void set(int i, int j, double entry) {
    gram[j][i] = entry;
    gram[i][j] = entry;
  }

  /** Writes the ridge of the MMSE estimate, σ² / variance of xⱼ, or the least safe one. */
  public void mmseRidge(BoxProblem problem, double noiseStd, double[] ridge) {
    for (int j = 0; j < problem.n; j++) {
      ridge[j] = Math.max(noiseStd * noiseStd / problem.variance(j), LEAST_RIDGE * gram[j][j]);
    }
  }

  /** Writes the Cholesky factor of G + diag(ridge). */
  public void factor(int n, double[] ridge, double[][] r) {
    for (int j = 0; j < n; j++) {
      System.arraycopy(gram[j], 0, r[j], 0, j + 1);
      r[j][j] += ridge[j];
    }
    Triangular.cholesky(r, n);
  }
}
