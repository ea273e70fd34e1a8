package mimosim.detector.internal.linear;

import java.util.Arrays;
import mimosim.detector.internal.algebra.GramSchmidt;
import mimosim.detector.internal.algebra.Triangular;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.PivotedQr;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * Zero forcing, x = c + A⁺(y − Ac) with c the midpoint of the box. Where the least squares solution
 * is not unique this is the one of least norm, measured from c as symbols are.
 */
final class ZeroForcing implements Solver {
  private final PivotedQr qr;
  private final int[] order;
  private final double[] b;
  private final double[] solution;
  private final double[][] rows;
  private final double[][] factor;

  ZeroForcing(int maxRows, int maxColumns) {
    int maxRank = Math.min(maxRows, maxColumns);
    qr = new PivotedQr(maxColumns);
    order = new int[maxColumns];
    b = new double[maxRows];
    solution = new double[maxColumns];
    rows = new double[maxRank][maxColumns];
    factor = new double[maxRank][maxRank];
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    int n = problem.n;
    qr.reduce(problem, order);
    problem.centredY(b);
    if (problem.m == n) {
      System.arraycopy(b, 0, solution, 0, n);
      Triangular.solve(problem.a, n, solution);
    } else {
      leastNorm(problem);
    }
    for (int j = 0; j < n; j++) {
      x[order[j]] = solution[j] + 0.5 * problem.width[j];
    }
    return Verdict.HEURISTIC;
  }

  /** With Rᵀ = QS, the least norm solution of Rx = b is QS⁻ᵀb. */
  private void leastNorm(BoxProblem problem) {
    int rank = problem.m;
    int n = problem.n;
    for (int i = 0; i < rank; i++) {
      for (int j = 0; j < n; j++) {
        rows[i][j] = problem.a[j][i];
      }
    }
    GramSchmidt.factorInOrder(rows, n, rank, factor);
    Triangular.solveTransposed(factor, rank, b);
    Arrays.fill(solution, 0, n, 0);
    for (int i = 0; i < rank; i++) {
      Vectors.subtract(solution, -b[i], rows[i], 0, n);
    }
  }
}
