package mimosim.detector.internal.baseline;

import java.util.Arrays;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.box.Posterior;
import mimosim.detector.internal.box.SortedCholesky;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.tree.Incumbent;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * The best of K points: the Babai point of the MMSE factor in V-BLAST order, and K − 1 randomised
 * ones (Klein 2000). Those draw each level's value with a probability in proportion to exp(−a ·
 * cost). Liu, Ling and Stehlé (2011) choose
 *
 * <pre>  a = ln ρ / min rⱼⱼ²,  where K = (eρ)^(2n/ρ).</pre>
 *
 * The draws stay inside the box, and the cost is the exact one of {@link KBest}. With {@code lll}
 * they are made in the reduced basis and clipped afterwards, as in that paper.
 *
 * <p>P. Klein, "Finding the closest lattice vector when it's unusually close", SODA, 937–941, 2000.
 *
 * <p>S. Liu, C. Ling and D. Stehlé, "Decoding by sampling: a randomized lattice algorithm for
 * bounded distance decoding", IEEE Transactions on Information Theory 57(9), 5933–5945, 2011.
 */
final class Klein implements Solver {
  private static final double DELTA = 0.99;

  private final int k;
  private final boolean lll;
  private final NormalEquations normal;
  private final Posterior posterior;
  private final SortedCholesky factor;
  private final Incumbent best;
  private final RandomRounding rounding = new RandomRounding();
  private final double[] ridge;
  private final double[] sides;
  private final double[] point;
  private final double[] candidate;
  private final double[][] z;

  /** ln ρ, and the number of unknowns that it was worked out for. */
  private double logRho;

  private int unknowns;

  /** The least cost of a branch that leaves the Babai path, or 0 if that is not known. */
  private double detour;

  Klein(int maxRows, int maxColumns, int k, boolean lll) {
    this.k = k;
    this.lll = lll;
    normal = new NormalEquations(maxRows, maxColumns);
    posterior = new Posterior(maxColumns);
    factor = new SortedCholesky(maxColumns);
    best = new Incumbent(maxColumns);
    ridge = new double[maxColumns];
    sides = new double[maxColumns];
    point = new double[maxColumns];
    candidate = new double[maxColumns];
    z = new double[lll ? maxColumns : 0][maxColumns];
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    int n = problem.n;
    normal.form(problem);
    normal.mmseRidge(problem, noiseStd, ridge);
    posterior.compute(normal, n, ridge);
    posterior.orderLevels(factor.order);
    factor.factorInOrder(normal, problem, ridge);
    if (lll) {
      factor.reduce(z, DELTA);
    }
    double a = sharpness(factor.triangle);
    rounding.start(problem.seed);
    best.clear(n);
    detour = 0;
    // No draw can beat a best point that is cheaper than every way off the Babai path.
    for (int sample = 0; sample < k && detour < best.cost; sample++) {
      budget.spend(n);
      if (lll) {
        drawAndClip(problem, a, sample > 0);
      } else {
        drawInBox(factor.triangle, a, sample > 0);
      }
    }
    System.arraycopy(best.x, 0, x, 0, n);
    return Verdict.HEURISTIC;
  }

  private double sharpness(BoxProblem triangle) {
    if (unknowns != triangle.n && k > 1) {
      unknowns = triangle.n;
      // With K near e^2n the formula gives ρ = 1, which would ignore y; so ρ stays at e or above.
      double slope = 2.0 * unknowns / StrictMath.log(k);
      logRho = 1;
      for (int step = 0; step < 50; step++) {
        logRho = Math.max(1, StrictMath.log(slope * (1 + logRho)));
      }
    }
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < triangle.n; j++) {
      least = Math.min(least, triangle.a[j][j] * triangle.a[j][j]);
    }
    return logRho / least;
  }

  /** Costs only grow on the way down, so a draw ends as soon as it cannot win. */
  private void drawInBox(BoxProblem triangle, double a, boolean random) {
    System.arraycopy(triangle.y, 0, sides, 0, triangle.n);
    double cost = 0;
    detour = random ? detour : Double.POSITIVE_INFINITY;
    for (int j = triangle.n - 1; j >= 0 && cost < best.cost; j--) {
      double r = triangle.a[j][j];
      double d = triangle.ridge[j];
      int width = triangle.width[j];
      double curvature = Math.max(r * r - d, 0x1p-52 * r * r);
      double centre = (r * sides[j] - 0.5 * width * d) / curvature;
      double nearest = Math.max(0, Math.min(width, Math.rint(centre)));
      point[j] = random ? rounding.draw(a * curvature, centre, nearest, 0, width) : nearest;
      Vectors.subtract(sides, point[j], triangle.a[j], 0, j + 1);
      cost += sides[j] * sides[j] + d * point[j] * (width - point[j]);
      if (!random) {
        // The next cheapest value is a neighbour: the one toward the centre, if the box has it.
        int step = nearest == 0 || (nearest < width && centre > nearest) ? 1 : -1;
        detour = Math.min(detour, cost + curvature * (1 + 2 * step * (nearest - centre)));
      }
    }
    if (cost < best.cost) {
      factor.unsort(point, candidate);
      best.reached(candidate, cost);
    }
  }

  private void drawAndClip(BoxProblem problem, double a, boolean random) {
    int n = problem.n;
    double[][] r = factor.triangle.a;
    System.arraycopy(factor.triangle.y, 0, sides, 0, n);
    Arrays.fill(candidate, 0);
    for (int j = n - 1; j >= 0; j--) {
      double centre = sides[j] / r[j][j];
      double value = Math.rint(centre);
      if (random) {
        value =
            rounding.draw(
                a * r[j][j] * r[j][j], centre, value, -Double.MAX_VALUE, Double.MAX_VALUE);
      }
      Vectors.subtract(sides, value, r[j], 0, j);
      Vectors.subtract(candidate, -value, z[j], 0, n);
    }
    problem.project(candidate);
    best.offer(problem, candidate);
  }
}
