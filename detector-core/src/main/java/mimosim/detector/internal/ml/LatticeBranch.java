package mimosim.detector.internal.ml;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.ml.SplitSearch.Part;
import mimosim.detector.internal.tree.LatticeSearch;
import mimosim.detector.internal.tree.Leaf;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * What lies below a branch of a {@link LatticeTree}: the points origin + Zx, for the integer x of
 * the open levels, with
 *
 * <pre>  cost + ‖y − Rx‖² &lt; β² − bound + rounding.</pre>
 *
 * Fixing a level moves its term into y, the origin and the cost, and leaves R and Z as they are.
 */
final class LatticeBranch implements Part {
  /** A reduced basis, with the bound and the rounding of its {@link Ellipsoid}. */
  static final class Basis {
    final double[][] r;
    final double[][] z;
    final double bound;
    final double rounding;

    Basis(double[][] r, double[][] z, double bound, double rounding) {
      this.r = r;
      this.z = z;
      this.bound = bound;
      this.rounding = rounding;
    }

    Basis copy() {
      return new Basis(copy(r), copy(z), bound, rounding);
    }

    private static double[][] copy(double[][] columns) {
      return Arrays.stream(columns).map(double[]::clone).toArray(double[][]::new);
    }
  }

  private final Basis basis;
  private final double[] y;
  private final double[] origin;
  private final double cost;

  /** So many of the top level's values, the nearest to its centre, belong to other branches. */
  private final int skipped;

  /** The root, with one entry of y for each level. */
  LatticeBranch(Basis basis, double[] y) {
    this(basis, y, new double[y.length], 0, 0);
  }

  private LatticeBranch(Basis basis, double[] y, double[] origin, double cost, int skipped) {
    this.basis = basis;
    this.y = y;
    this.origin = origin;
    this.cost = cost;
    this.skipped = skipped;
  }

  /** The expected number of nodes: per level, the volume of a ball over that of a lattice cell. */
  double expectedNodes(Sphere sphere) {
    int n = y.length;
    double radius = Math.sqrt(Math.max(0, radius(sphere)));
    double nodes = 0;
    double cells = 1;
    double ball = 1;
    double nextBall = 2;
    for (int depth = 1; depth <= n; depth++) {
      cells *= radius / Math.abs(basis.r[n - depth][n - depth]);
      double volume = nextBall;
      nextBall = ball * 2 * Math.PI / (depth + 1);
      ball = volume;
      nodes += 2 * volume * cells;
    }
    return nodes;
  }

  /** Offers the sphere every box point inside its radius; false if the budget ran out. */
  boolean searchWhole(LatticeSearch search, Sphere sphere, NodeBudget budget) {
    double[] point = new double[origin.length];
    int[] width = sphere.problem().width;
    Leaf leaf =
        (x, unused) -> {
          if (placeInBox(x, width, point)) {
            sphere.offer(point);
          }
          return radius(sphere);
        };
    return search.search(basis.r, y.length, y, radius(sphere), leaf, budget);
  }

  /** The same, but false too if the branch is expected or found to be worth splitting. */
  boolean finishes(Supplier<LatticeSearch> search, Sphere sphere, NodeBudget budget) {
    return expectedNodes(sphere) <= SplitSearch.PART_NODES
        && SplitSearch.finishes(
            SplitSearch.PART_NODES, budget, () -> searchWhole(search.get(), sphere, budget));
  }

  private boolean placeInBox(double[] x, int[] width, double[] point) {
    for (int i = 0; i < point.length; i++) {
      double entry = origin[i];
      for (int k = 0; k < y.length; k++) {
        entry += basis.z[k][i] * x[k];
      }
      if (entry < 0 || entry > width[i]) {
        return false;
      }
      point[i] = entry;
    }
    return true;
  }

  @Override
  public List<Part> search(Sphere sphere, NodeBudget budget) {
    // A branch with no level left is one point, and so always finishes.
    if (skipped == 0 && finishes(() -> new LatticeSearch(y.length), sphere, budget)) {
      return List.of();
    }
    // A split takes about as long as a descent.
    budget.spend(y.length);
    return split(sphere);
  }

  /** The branch of the top level's nearest value that is left, and that of all further ones. */
  List<Part> split(Sphere sphere) {
    int top = y.length - 1;
    double[] column = basis.r[top];
    double centre = y[top] / column[top];
    double nearest = Math.rint(centre);
    int zigzag = skipped % 2 == 1 ? (skipped + 1) / 2 : -skipped / 2;
    double value = nearest + Math.copySign(1, centre - nearest) * zigzag;
    double residual = y[top] - column[top] * value;
    if (residual * residual >= radius(sphere)) {
      return List.of();
    }
    double[] below = Arrays.copyOf(y, top);
    Vectors.subtract(below, value, column, 0, top);
    double[] moved = origin.clone();
    Vectors.subtract(moved, -value, basis.z[top], 0, moved.length);
    return List.of(
        new LatticeBranch(basis, below, moved, cost + residual * residual, 0),
        new LatticeBranch(basis, y, origin, cost, skipped + 1));
  }

  private double radius(Sphere sphere) {
    return sphere.radius() - basis.bound + basis.rounding - cost;
  }
}
