package mimosim.detector.internal.box;

import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.rounding.Rounding;
import org.jspecify.annotations.Nullable;

/** The kernels' working form of a problem: minimise ‖y − Ax‖² over integers 0 ≤ xⱼ ≤ widthⱼ. */
public final class BoxProblem {
  /** The columns of A. */
  public final double[][] a;

  public final double[] y;
  public final int[] width;

  /** In triangular form, a tree search adds ridgeₖ xₖ (widthₖ − xₖ) at level k. Otherwise zero. */
  public final double[] ridge;

  /** The number of rows in use. */
  public int m;

  /** The number of columns in use. */
  public int n;

  /** Whether A is [P −Q; Q P], so that columns j and n/2 + j are the two axes of one symbol. */
  public boolean complex;

  /**
   * The unknowns per symbol, which lie n / axes apart. Dropping a dead antenna leaves this at 2.
   */
  public int axes = 1;

  /** Where a solver that draws random numbers starts them. */
  public long seed;

  /**
   * Whether A and the noise are those of the last problem that was loaded, as in a fading block.
   */
  public boolean sameMatrix;

  /** If not null, each symbol takes one of these points, and not any in the box. */
  public @Nullable SymbolPoints points;

  private final double[] residual;

  /** Makes room for problems up to the given size. */
  public BoxProblem(int maxRows, int maxColumns) {
    a = new double[maxColumns][maxRows];
    y = new double[maxRows];
    width = new int[maxColumns];
    ridge = new double[maxColumns];
    residual = new double[maxRows];
  }

  /** Becomes a copy of the leading rows and columns of another problem. */
  public void copyOf(BoxProblem source, int rows, int columns) {
    m = rows;
    n = columns;
    complex = false;
    sameMatrix = false;
    points = null;
    axes = 1;
    for (int j = 0; j < n; j++) {
      System.arraycopy(source.a[j], 0, a[j], 0, m);
    }
    System.arraycopy(source.y, 0, y, 0, m);
    System.arraycopy(source.width, 0, width, 0, n);
  }

  /**
   * The number of things to decide: the unknowns, or else the symbols that take {@link #points}.
   */
  public int choices() {
    return points == null ? n : n / 2;
  }

  /** Writes what is left of a residual once choice j has a value. */
  public void subtract(int j, int value, double[] before, double[] after) {
    double first = points == null ? value : 0.5 + points.re[value];
    for (int i = 0; i < m; i++) {
      after[i] = before[i] - first * a[j][i];
    }
    if (points != null) {
      Vectors.subtract(after, 0.5 + points.im[value], a[n / 2 + j], 0, m);
    }
  }

  /** Returns ‖y − Ax‖². */
  public double objective(double[] x) {
    return objective(x, residual);
  }

  /** The same in the caller's room for m entries, so that threads can share a problem. */
  public double objective(double[] x, double[] residual) {
    System.arraycopy(y, 0, residual, 0, m);
    for (int j = 0; j < n; j++) {
      Vectors.subtract(residual, x[j], a[j], 0, m);
    }
    return Vectors.dot(residual, residual, 0, m);
  }

  /** Writes y − Ac, with c the midpoint of the box. */
  public void centredY(double[] target) {
    System.arraycopy(y, 0, target, 0, m);
    for (int j = 0; j < n; j++) {
      Vectors.subtract(target, 0.5 * width[j], a[j], 0, m);
    }
  }

  /** The variance of unknown j when it is uniform on its interval (Chang and Ma, equation 20). */
  public double variance(int j) {
    return width[j] * (width[j] + 2.0) / 12;
  }

  /** The root mean square of the entries of A. */
  public double entrySize() {
    double sum = 0;
    for (int j = 0; j < n; j++) {
      sum += Vectors.dot(a[j], a[j], 0, m);
    }
    return Math.sqrt(sum / ((double) m * n));
  }

  /** The standard deviation of an unknown, as the root of the mean variance. */
  public double symbolStd() {
    double sum = 0;
    for (int j = 0; j < n; j++) {
      sum += variance(j);
    }
    return Math.sqrt(sum / n);
  }

  /** Rounds and clips x into the box, in place. */
  public void project(double[] x) {
    for (int j = 0; j < n; j++) {
      x[j] = Rounding.project(x[j], 0, width[j]);
    }
  }
}
