package mimosim.detector.internal.points;

import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.SymbolPoints;
import mimosim.detector.internal.soft.PricedTree;

/**
 * The tree of any constellation, with a symbol at each level. With E the largest energy of a point,
 *
 * <pre>  ‖y − As‖² = const + ‖y′ − Rs‖² + Σ dₖ(E − |sₖ|²).</pre>
 *
 * For PSK the sum is 0, which is the overloaded sphere decoder of Cui and Tellambura (2005).
 *
 * <p>T. Cui and C. Tellambura, "An efficient generalized sphere decoder for rank-deficient MIMO
 * systems", IEEE Communications Letters 9(5), 423–425, 2005.
 */
public final class PointTree extends PricedTree {
  private double[] re = {};
  private double[] im = {};
  private double peak;

  /** Makes room for problems up to the given size. */
  public PointTree(int maxRows, int maxColumns) {
    super(maxRows, maxColumns);
  }

  @Override
  protected void lay(BoxProblem problem) {
    SymbolPoints points = SymbolPoints.of(problem);
    re = points.re;
    im = points.im;
    peak = 0;
    for (int point = 0; point < re.length; point++) {
      peak = Math.max(peak, points.energy(point));
    }
    for (int k = 0; k < depth; k++) {
      order[k] = factor.order[2 * k];
      own[k] = Vectors.sized(own[k], re.length);
      for (int point = 0; point < re.length; point++) {
        own[k][point] = triangle.ridge[2 * k] * (peak - points.energy(point));
      }
    }
  }

  @Override
  public void price(int k, double[] x, double above, double[] prices) {
    double[][] r = triangle.a;
    int row = 2 * k;
    double sideRe = triangle.y[row] - 0.5 * r[row][row];
    double sideIm = triangle.y[row + 1] - 0.5 * r[row + 1][row + 1];
    double skew = r[row + 1][row];
    for (int j = k + 1; j < depth; j++) {
      double u = 0.5 + re[(int) x[j]];
      double v = 0.5 + im[(int) x[j]];
      sideRe -= r[2 * j][row] * u + r[2 * j + 1][row] * v;
      sideIm -= r[2 * j][row + 1] * u + r[2 * j + 1][row + 1] * v;
    }
    for (int point = 0; point < re.length; point++) {
      double first = sideRe - r[row][row] * re[point] - skew * (0.5 + im[point]);
      double second = sideIm - r[row + 1][row + 1] * im[point];
      prices[point] = above + own[k][point] + first * first + second * second;
    }
  }

  /** With no prior, what a point costs beyond its squared residual. */
  double offset() {
    double ridges = 0;
    for (int k = 0; k < depth; k++) {
      ridges += triangle.ridge[2 * k];
    }
    return ridges * peak + factor.explained - normal.energy;
  }

  /** The size of the terms that cancel in a cost, from which its rounding error follows. */
  double magnitude() {
    double trace = 0;
    for (int j = 0; j < triangle.n; j++) {
      trace += normal.gram[j][j] + triangle.ridge[j];
    }
    return normal.energy + triangle.n * (1 + peak) * trace;
  }

  /** Writes the points of a branch as the problem's unknowns. */
  void unsort(BoxProblem problem, double[] branch, double[] x) {
    for (int k = 0; k < depth; k++) {
      SymbolPoints.of(problem).put((int) branch[k], x, order[k], depth);
    }
  }
}
