package mimosim.detector.internal.baseline;

import java.util.Arrays;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.box.Posterior;
import mimosim.detector.internal.box.SymbolPoints;
import mimosim.detector.internal.rounding.Rounding;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * Ordered MMSE detection with successive cancellation, V-BLAST (Wolniansky et al. 1998; Hassibi
 * 2000): decide the symbol whose unbiased MMSE estimate is most reliable, cancel it, and repeat.
 * The two axes of a complex symbol are decided together.
 *
 * <p>P. W. Wolniansky, G. J. Foschini, G. D. Golden and R. A. Valenzuela, "V-BLAST: an architecture
 * for realizing very high data rates over the rich-scattering wireless channel", URSI International
 * Symposium on Signals, Systems, and Electronics, 295–300, 1998.
 *
 * <p>B. Hassibi, "An efficient square-root algorithm for BLAST", IEEE ICASSP, 737–740, 2000.
 */
final class MmseSic implements Solver {
  private final NormalEquations normal;
  private final Posterior posterior;
  private final double[] ridge;
  private final int[] open;

  MmseSic(int maxRows, int maxColumns) {
    normal = new NormalEquations(maxRows, maxColumns);
    posterior = new Posterior(maxColumns);
    ridge = new double[maxColumns];
    open = new int[maxColumns];
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    int n = problem.n;
    normal.update(problem);
    normal.mmseRidge(problem, noiseStd, ridge);
    posterior.compute(normal, n, ridge);
    Arrays.setAll(open, j -> j);
    SymbolPoints points = problem.points;
    for (int count = n; count > 0; count--) {
      boolean secondAxis = problem.complex && count % 2 == 1;
      int chosen = secondAxis ? indexOf((open[count] + n / 2) % n) : mostReliable(count);
      Vectors.swap(open, chosen, count - 1);
      int j = open[count - 1];
      double half = 0.5 * problem.width[j];
      if (points == null) {
        x[j] = Rounding.project(half + unbiased(j), 0, problem.width[j]);
      } else if (!secondAxis) {
        int symbol = j % (n / 2);
        points.put(points.nearest(unbiased(symbol), unbiased(n / 2 + symbol)), x, symbol, n / 2);
      }
      posterior.fix(j, x[j] - half, open, count - 1);
    }
    return Verdict.HEURISTIC;
  }

  private double unbiased(int j) {
    return posterior.mean[j] / Math.max(1 - loss(j), 1e-15);
  }

  /** The mean square error as a share of the symbol's variance, 1 / (1 + SINR). */
  private double loss(int j) {
    return ridge[j] * posterior.covariance[j][j];
  }

  private int mostReliable(int count) {
    int best = 0;
    for (int k = 1; k < count; k++) {
      best = loss(open[k]) < loss(open[best]) ? k : best;
    }
    return best;
  }

  private int indexOf(int j) {
    int k = 0;
    while (open[k] != j) {
      k++;
    }
    return k;
  }
}
