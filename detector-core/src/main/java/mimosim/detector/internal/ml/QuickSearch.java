package mimosim.detector.internal.ml;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.box.SortedCholesky;
import mimosim.detector.internal.tree.BoxSearch;
import mimosim.detector.internal.tree.Incumbent;
import mimosim.detector.internal.tree.Leaf;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * A short search of a box tree as it stands, from a radius that suits the noise. It ends on the one
 * cheapest point, or gives up. In a sweep most vectors end here.
 */
public final class QuickSearch implements Leaf {
  /** λ² as a share of the MMSE ridge; in an overloaded system it alone bounds the top levels. */
  private static final double RIDGE_SHARE = 0.6;

  private static final double OVERLOADED_RIDGE_SHARE = 0.9;

  /** The first radius and its growth, as multiples of the expected noise energy. */
  private static final double FIRST_RADIUS = 1.6;

  private static final double GROWTH = 1.5;

  /** The bound on rounding holds only while no square that matters underflows or overflows. */
  private static final double RANGE = 1e200;

  /** The point that was found, by level. */
  public final Incumbent best;

  final BoxSearch search;
  private double rounding;
  private boolean tied;

  /** Makes room for so many unknowns. */
  public QuickSearch(int maxColumns) {
    search = new BoxSearch(maxColumns);
    best = new Incumbent(maxColumns);
  }

  /** The λ² that keeps the tree small, for an unknown of so many levels. */
  static double ridge(int m, int n, double noise, double levels) {
    return (m < n ? OVERLOADED_RIDGE_SHARE : RIDGE_SHARE) * noise * 12 / (levels * levels - 1);
  }

  /**
   * Searches the factor of some normal equations with m rows, for a noise variance per row. Returns
   * false if the budget runs out, or rounding leaves the best point in doubt.
   */
  public boolean solve(
      SortedCholesky factor, NormalEquations normal, int m, double noise, NodeBudget budget) {
    BoxProblem triangle = factor.triangle;
    double widths = 0;
    double trace = 0;
    for (int k = 0; k < triangle.n; k++) {
      widths += (double) triangle.width[k] * triangle.width[k];
      trace += normal.gram[k][k] + triangle.ridge[k];
    }
    // Four times the plain bound, for the rounding in moving the box.
    double magnitude = 8 * normal.energy + 2 * widths * trace;
    return solve(triangle, m, noise, normal.energy - factor.explained, magnitude, budget);
  }

  /**
   * The same for any triangle.
   *
   * @param unexplained ‖y − Ac‖² less the part of it that the triangle explains
   * @param magnitude as {@link Roundoff} takes it
   */
  boolean solve(
      BoxProblem triangle,
      int m,
      double noise,
      double unexplained,
      double magnitude,
      NodeBudget budget) {
    int n = triangle.n;
    double slack = 0;
    double leastRidge = Double.MAX_VALUE;
    for (int k = 0; k < n; k++) {
      slack += triangle.ridge[k] * 0.25 * triangle.width[k] * triangle.width[k];
      leastRidge = triangle.ridge[k] < leastRidge ? triangle.ridge[k] : leastRidge;
    }
    search.load(triangle, n);
    return isInRange(leastRidge, magnitude)
        && solve(m, n, noise, slack, unexplained, magnitude, budget);
  }

  static boolean isInRange(double ridge, double magnitude) {
    return ridge > 1 / RANGE && magnitude < RANGE;
  }

  /** The same once {@link #search} is loaded, with a slack of Σ dₖhₖ². */
  boolean solve(
      int m,
      int n,
      double noise,
      double slack,
      double unexplained,
      double magnitude,
      NodeBudget budget) {
    rounding = Roundoff.of(m, n, magnitude);
    double offset = m > n ? slack : slack - unexplained;
    best.clear(n);
    tied = false;
    double radius =
        Math.max(FIRST_RADIUS * Math.min(m, n) * noise, Math.max(-offset * GROWTH, 4 * rounding));
    for (; radius < Double.MAX_VALUE; radius *= GROWTH) {
      if (!search.search(0, offset + radius, this, budget)) {
        return false;
      }
      if (best.cost < Double.POSITIVE_INFINITY) {
        return !tied && best.cost + rounding <= offset + radius;
      }
    }
    return false;
  }

  /** At no level do more branches than this cost as little as the point that was found. */
  public int breadth() {
    return search.breadth();
  }

  @Override
  public double reached(double[] x, double cost) {
    tied = cost > best.cost - rounding;
    return best.reached(x, cost) + rounding;
  }
}
