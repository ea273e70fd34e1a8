package mimosim.detector.internal.algebra;

import java.util.Arrays;

/**
 * Minimises tr(CX) over the positive semidefinite X with lⱼ ≤ Xⱼⱼ ≤ 1, by the primal-dual interior
 * point method of Helmberg et al. (1996). The dual has Z = C − diag(y) ⪰ 0, and y = p − q with p, q
 * ≥ 0 for the slacks s = Xⱼⱼ − lⱼ and t = 1 − Xⱼⱼ. A Newton step toward ZX = μI, ps = qt = μ is
 *
 * <pre>
 *   (Z⁻¹ ∘ X + diag(1/h)) Δy = diag(X − μZ⁻¹) + g/h,  h = p/s + q/t,  g = μ/s − μ/t − y
 *   ΔX = μZ⁻¹ − X + Z⁻¹ diag(Δy) X,  made symmetric.
 * </pre>
 *
 * Where lⱼ = 1 there are no slacks, and 1/h is 0. Every iterate is feasible on both sides, so the
 * gap between the two objectives bounds the distance from the optimum.
 *
 * <p>C. Helmberg, F. Rendl, R. J. Vanderbei and H. Wolkowicz, "An interior-point method for
 * semidefinite programming", SIAM Journal on Optimization 6(2), 342–361, 1996.
 */
public final class DiagonalSdp {
  /** The gap at the end, as a share of the objective. */
  private static final double TOLERANCE = 1e-6;

  /** An objective near 0 ends at this share of the size of C, where doubles give out. */
  private static final double LEAST_GAP = 1e-11;

  /** A step aims at no less than this share of the gap. */
  private static final double LEAST_CENTRING = 0.1;

  /** A step goes at most this share of the way to a cone's boundary. */
  private static final double TO_BOUNDARY = 0.9;

  private static final int MAX_ITERATIONS = 100;
  private static final double BACKTRACK = 0.8;
  private static final double LEAST_STEP = 1e-6;

  /** C, both triangles; the caller fills it. It must be positive semidefinite. */
  public final double[][] c;

  /** l, from 0 to 1; the caller fills it. */
  public final double[] lower;

  /** X, both triangles. */
  public final double[][] x;

  private final double[][] dx;
  private final double[][] inverse;
  private final double[][] product;
  private final double[][] r;
  private final double[] side;
  private final double[] y;
  private final double[] p;
  private final double[] q;
  private final double[] dy;
  private final double[] dp;
  private final double[] dq;
  private int n;

  /** Makes room for up to the given order. */
  public DiagonalSdp(int maxOrder) {
    c = new double[maxOrder][maxOrder];
    lower = new double[maxOrder];
    x = new double[maxOrder][maxOrder];
    dx = new double[maxOrder][maxOrder];
    inverse = new double[maxOrder][maxOrder];
    product = new double[maxOrder][maxOrder];
    side = new double[maxOrder];
    r = new double[maxOrder][maxOrder];
    y = new double[maxOrder];
    p = new double[maxOrder];
    q = new double[maxOrder];
    dy = new double[maxOrder];
    dp = new double[maxOrder];
    dq = new double[maxOrder];
  }

  /** Finds X, and returns the number of iterations. C is left scaled, and without its constant. */
  public int solve(int n) {
    this.n = n;
    double constant = normalise();
    int products = start();
    double step = 0.5;
    int iterations = 0;
    for (; iterations < MAX_ITERATIONS && step > 0; iterations++) {
      double objective = 0;
      for (int j = 0; j < n; j++) {
        objective += Vectors.dot(c[j], x[j], 0, n);
      }
      double gap = objective - dualObjective();
      if (gap <= LEAST_GAP + TOLERANCE * Math.min(1, objective + constant)) {
        break;
      }
      // After a long step the iterate is near the central path, and can aim much further.
      double share = Math.max(LEAST_CENTRING, 1 - step);
      factor();
      // Mehrotra's predictor, and then the corrector.
      direction(0);
      direction(share * gap / products);
      step = Math.min(dualStep(), primalStep());
    }
    return iterations;
  }

  /** Takes out what the fixed diagonal entries add, and scales the rest to a sum of sizes of 1. */
  private double normalise() {
    double constant = 0;
    double size = Double.MIN_NORMAL;
    for (int j = 0; j < n; j++) {
      if (isFixed(j)) {
        constant += c[j][j];
        c[j][j] = 0;
      }
      size += sizeOfRow(j);
    }
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < n; i++) {
        c[j][i] /= size;
      }
    }
    return constant / size;
  }

  private double sizeOfRow(int j) {
    double size = 0;
    for (int i = 0; i < n; i++) {
      size += Math.abs(c[j][i]);
    }
    return size;
  }

  private boolean isFixed(int j) {
    return lower[j] == 1;
  }

  /** Starts inside both cones, and returns the number of products that make up the gap. */
  private int start() {
    int products = n;
    for (int j = 0; j < n; j++) {
      Arrays.fill(x[j], 0, n, 0);
      x[j][j] = 0.5 * (lower[j] + 1);
      y[j] = -sizeOfRow(j) - 0.1 / n;
      p[j] = isFixed(j) ? 0 : -y[j];
      q[j] = p[j] - y[j];
      dy[j] = 0;
      products += isFixed(j) ? 0 : 2;
    }
    return products;
  }

  private double dualObjective() {
    double sum = 0;
    for (int j = 0; j < n; j++) {
      sum += isFixed(j) ? y[j] : lower[j] * p[j] - q[j];
    }
    return sum;
  }

  /** Finds Z⁻¹, factors the matrix of the Newton step, and forgets the former direction. */
  private void factor() {
    isDualDefinite(0);
    Triangular.invert(r, n, inverse);
    for (int j = 0; j < n; j++) {
      for (int i = 0; i <= j; i++) {
        r[j][i] = inverse[j][i] * x[j][i];
      }
      r[j][j] += isFixed(j) ? 0 : 1 / stiffness(j);
      Arrays.fill(dx[j], 0, n, 0);
      dy[j] = 0;
      dp[j] = 0;
      dq[j] = 0;
    }
    Triangular.cholesky(r, n);
  }

  private double stiffness(int j) {
    return p[j] / (x[j][j] - lower[j]) + q[j] / (1 - x[j][j]);
  }

  /** The Newton step, with the second-order terms of the direction that it replaces. */
  private void direction(double mu) {
    for (int j = 0; j < n; j++) {
      side[j] = x[j][j] - mu * inverse[j][j];
      for (int i = 0; i < n; i++) {
        side[j] -= inverse[j][i] * dy[i] * dx[j][i];
        product[j][i] = dy[j] * dx[j][i];
      }
      if (!isFixed(j)) {
        // Until ΔX is known, these hold Δp and Δq less their terms in it.
        dp[j] = (mu - dp[j] * dx[j][j]) / (x[j][j] - lower[j]) - p[j];
        dq[j] = (mu + dq[j] * dx[j][j]) / (1 - x[j][j]) - q[j];
        side[j] += (dp[j] - dq[j]) / stiffness(j);
      }
    }
    Triangular.solveTransposed(r, n, side);
    Triangular.solve(r, n, side);
    for (int j = 0; j < n; j++) {
      dy[j] = side[j];
      Vectors.subtract(product[j], -dy[j], x[j], 0, n);
    }
    for (int j = 0; j < n; j++) {
      Arrays.fill(dx[j], 0, n, 0);
      for (int i = 0; i < n; i++) {
        Vectors.subtract(dx[j], -inverse[j][i], product[i], 0, n);
      }
      for (int i = 0; i <= j; i++) {
        dx[j][i] = mu * inverse[j][i] - x[j][i] + 0.5 * (dx[j][i] + dx[i][j]);
        dx[i][j] = dx[j][i];
      }
      finishSlacks(j);
    }
  }

  /** The bound that is further off has the accurate formula; Δp − Δq = Δy gives the other. */
  private void finishSlacks(int j) {
    double s = x[j][j] - lower[j];
    double t = 1 - x[j][j];
    if (isFixed(j)) {
      dx[j][j] = 0;
    } else if (s > t) {
      dp[j] -= p[j] * dx[j][j] / s;
      dq[j] = dp[j] - dy[j];
    } else {
      dq[j] += q[j] * dx[j][j] / t;
      dp[j] = dq[j] + dy[j];
    }
  }

  private double primalStep() {
    double step = 1 / TO_BOUNDARY;
    for (int j = 0; j < n; j++) {
      step = within(within(step, x[j][j] - lower[j], dx[j][j]), 1 - x[j][j], -dx[j][j]);
    }
    while (step > 0 && !isPrimalDefinite(step)) {
      step = shorter(step);
    }
    step *= TO_BOUNDARY;
    for (int j = 0; j < n && step > 0; j++) {
      Vectors.subtract(x[j], -step, dx[j], 0, n);
    }
    return step;
  }

  private double dualStep() {
    double step = 1 / TO_BOUNDARY;
    for (int j = 0; j < n; j++) {
      step = within(within(step, p[j], dp[j]), q[j], dq[j]);
    }
    while (step > 0 && !isDualDefinite(step)) {
      step = shorter(step);
    }
    step *= TO_BOUNDARY;
    Vectors.subtract(y, -step, dy, 0, n);
    Vectors.subtract(p, -step, dp, 0, n);
    Vectors.subtract(q, -step, dq, 0, n);
    return step;
  }

  /** The step, cut to where a positive value that moves at this rate reaches 0. */
  private static double within(double step, double value, double rate) {
    return value + step * rate < 0 ? -value / rate : step;
  }

  private static double shorter(double step) {
    return step > LEAST_STEP ? BACKTRACK * step : 0;
  }

  private boolean isPrimalDefinite(double step) {
    for (int j = 0; j < n; j++) {
      for (int i = 0; i <= j; i++) {
        r[j][i] = x[j][i] + step * dx[j][i];
      }
    }
    return Triangular.choleskyIfDefinite(r, n);
  }

  private boolean isDualDefinite(double step) {
    for (int j = 0; j < n; j++) {
      System.arraycopy(c[j], 0, r[j], 0, j + 1);
      r[j][j] -= y[j] + step * dy[j];
    }
    return Triangular.choleskyIfDefinite(r, n);
  }
}
