package mimosim.detector.internal.tree;

import java.util.Arrays;
import mimosim.detector.internal.algebra.GramSchmidt;
import mimosim.detector.internal.algebra.PartialLll;
import mimosim.detector.internal.algebra.Triangular;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import org.jspecify.annotations.Nullable;

/**
 * The exact minimiser over all of ℤⁿ of ‖y − Ax‖² + λ²‖x − c‖², by partial LLL reduction of [A; λI]
 * and Schnorr–Euchner search (Chang and Ma 2023, equations 4, 5 and 19).
 *
 * <p>The reductions for the last few values of λ are kept, and a new one starts from the unimodular
 * matrix used last.
 */
public final class ClosestPoint {
  private static final double DELTA = 0.999;

  /** [A; λI] Z = QR. */
  private static final class Reduction {
    final double[][] r;
    final double[][] z;
    double lambda = Double.NaN;

    Reduction(int n) {
      r = new double[n][n];
      z = new double[n][n];
    }
  }

  private final Reduction[] kept;
  private final double[][] basis;
  private final double[] pull;
  private final double[] target;
  private final GramSchmidt gramSchmidt;
  private final LatticeSearch search;
  private final Incumbent best;
  private @Nullable Reduction last;
  private int next;

  /** Makes room for problems up to the given size, and for so many reductions. */
  public ClosestPoint(int maxRows, int maxColumns, int reductions) {
    kept = new Reduction[reductions];
    Arrays.setAll(kept, i -> new Reduction(maxColumns));
    basis = new double[maxColumns][maxRows + maxColumns];
    pull = new double[maxColumns];
    target = new double[maxColumns];
    gramSchmidt = new GramSchmidt(maxColumns);
    search = new LatticeSearch(maxColumns);
    best = new Incumbent(maxColumns);
  }

  /** Forgets the reductions. Call it whenever A changes; y may change freely. */
  public void newMatrix() {
    for (Reduction reduction : kept) {
      reduction.lambda = Double.NaN;
    }
    last = null;
    next = 0;
  }

  /**
   * Writes the minimiser to x, ignoring the problem's box. Returns false if the budget ran out, and
   * x is then only the best point found.
   */
  public boolean solve(
      BoxProblem problem, double lambda, double[] c, double[] x, NodeBudget budget) {
    int n = problem.n;
    Reduction reduction = reductionFor(problem, lambda);
    // Qᵀ[y; λc] = R⁻ᵀZᵀ(Aᵀy + λ²c), so Q need not be kept. A reduced R makes this stable.
    for (int j = 0; j < n; j++) {
      pull[j] = Vectors.dot(problem.a[j], problem.y, 0, problem.m) + lambda * lambda * c[j];
    }
    for (int j = 0; j < n; j++) {
      target[j] = Vectors.dot(reduction.z[j], pull, 0, n);
    }
    Triangular.solveTransposed(reduction.r, n, target);
    best.clear(n);
    boolean exact = search.search(reduction.r, n, target, best.cost, best, budget);
    if (best.cost == Double.POSITIVE_INFINITY) {
      Arrays.setAll(x, j -> Math.rint(c[j]));
      return false;
    }
    Arrays.fill(x, 0, n, 0);
    for (int j = 0; j < n; j++) {
      Vectors.subtract(x, -best.x[j], reduction.z[j], 0, n);
    }
    return exact;
  }

  private Reduction reductionFor(BoxProblem problem, double lambda) {
    for (Reduction reduction : kept) {
      if (reduction.lambda == lambda) {
        last = reduction;
        return reduction;
      }
    }
    int n = problem.n;
    Reduction reduction = kept[next];
    next = (next + 1) % kept.length;
    if (last == null) {
      Vectors.setIdentity(reduction.z, n);
      formBasis(problem, lambda, reduction.z);
      gramSchmidt.factor(basis, problem.m + n, n, reduction.r, reduction.z);
    } else {
      for (int j = 0; j < n; j++) {
        System.arraycopy(last.z[j], 0, reduction.z[j], 0, n);
      }
      formBasis(problem, lambda, reduction.z);
      GramSchmidt.factorInOrder(basis, problem.m + n, n, reduction.r);
    }
    Arrays.fill(target, 0);
    PartialLll.reduce(reduction.r, reduction.z, target, n, DELTA);
    PartialLll.sizeReduce(reduction.r, reduction.z, n);
    reduction.lambda = lambda;
    last = reduction;
    return reduction;
  }

  private void formBasis(BoxProblem problem, double lambda, double[][] z) {
    int m = problem.m;
    for (int j = 0; j < problem.n; j++) {
      double[] column = basis[j];
      Arrays.fill(column, 0, m, 0);
      for (int i = 0; i < problem.n; i++) {
        if (z[j][i] != 0) {
          Vectors.subtract(column, -z[j][i], problem.a[i], 0, m);
        }
        column[m + i] = lambda * z[j][i];
      }
    }
  }
}
