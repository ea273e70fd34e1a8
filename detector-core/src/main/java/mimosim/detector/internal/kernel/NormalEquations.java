package mimosim.detector.internal.kernel;

/** G = AᵀA and b = Aᵀ(y − Ac) for a problem, with c the midpoint of its box. */
public final class NormalEquations {
  /** A ridge of this share of the diagonal keeps the Cholesky factor of a singular G accurate. */
  public static final double LEAST_RIDGE = 1e-11;

  /** G, both triangles. */
  public final double[][] gram;

  public final double[] b;
  private final double[] centred;

  /** Makes room for problems up to the given size. */
  public NormalEquations(int maxRows, int maxColumns) {
    gram = new double[maxColumns][maxColumns];
    b = new double[maxColumns];
    centred = new double[maxRows];
  }

  /** Forms G and b. */
  public void form(BoxProblem problem) {
    problem.centredY(centred);
    for (int j = 0; j < problem.n; j++) {
      double[] column = problem.a[j];
      b[j] = Vectors.dot(column, centred, 0, problem.m);
      for (int i = 0; i <= j; i++) {
        double entry = Vectors.dot(problem.a[i], column, 0, problem.m);
        gram[j][i] = entry;
        gram[i][j] = entry;
      }
    }
  }

  /** The ridge σ²/variance of the MMSE estimate for unknown j, or the least safe one. */
  public double mmseRidge(BoxProblem problem, int j, double noiseStd) {
    return Math.max(noiseStd * noiseStd / problem.variance(j), LEAST_RIDGE * gram[j][j]);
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
