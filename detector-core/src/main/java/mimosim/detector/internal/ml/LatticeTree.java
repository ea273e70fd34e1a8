package mimosim.detector.internal.ml;

import java.util.Arrays;
import java.util.List;
import mimosim.detector.internal.algebra.PartialLll;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.box.SortedCholesky;
import mimosim.detector.internal.ml.LatticeBranch.Basis;
import mimosim.detector.internal.tree.LatticeSearch;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * Searches an {@link Ellipsoid} as a lattice: reduces R, drops the last sum, which is not negative
 * in the box, and tests the box at the leaves.
 */
final class LatticeTree {
  /** A loose reduction does for a small tree; a large one repays a tight one many times over. */
  private static final double LOOSE_DELTA = 0.75;

  private static final double TIGHT_DELTA = 0.999;
  private static final double DEEP_DELTA = 0.99;

  /** Deep insertions take as long as about so many nodes per n⁴, and are for large trees only. */
  private static final double DEEP_NODES = 1.0 / 32;

  private static final double LEAST_DEEP_NODES = 2e4;

  /** With more unknowns they would take seconds, in which no interrupt is heard. */
  private static final int MAX_DEEP = 128;

  /** Reduction multiplies the rounding error by the size of Z's entries; this is ample for them. */
  static final double ROUNDING_GROWTH = 1e3;

  private final Ellipsoid ellipsoid;
  private final Sphere sphere;
  private final LatticeSearch search;
  private final double[][] z;
  private int n;

  LatticeTree(int maxColumns, Sphere sphere) {
    this.sphere = sphere;
    ellipsoid = new Ellipsoid(maxColumns);
    search = new LatticeSearch(maxColumns);
    z = new double[maxColumns][maxColumns];
  }

  /** Takes a ridge, and reduces. */
  void prepare(NormalEquations normal, BoxProblem problem, double[] ridge) {
    n = problem.n;
    SortedCholesky factor = ellipsoid.factor;
    ellipsoid.take(normal, problem, ridge);
    factor.reduce(z, LOOSE_DELTA);
    if (expectedNodes() > 0.05 * n * n * n) {
      PartialLll.reduce(factor.triangle.a, z, factor.triangle.y, n, TIGHT_DELTA);
    }
  }

  /** Reduces further, if the tree and the budget are large enough to repay it. */
  void deepen(NodeBudget budget) {
    double nodes = Math.min(expectedNodes(), (double) budget.left());
    if (n <= MAX_DEEP && nodes > Math.max(LEAST_DEEP_NODES, DEEP_NODES * n * n * n * n)) {
      BoxProblem triangle = ellipsoid.factor.triangle;
      PartialLll.insertDeeply(triangle.a, z, triangle.y, n, DEEP_DELTA);
    }
  }

  double expectedNodes() {
    return root(basis()).expectedNodes(sphere);
  }

  /** Offers the sphere every box point inside its radius; false if the budget ran out. */
  boolean search(NodeBudget budget) {
    LatticeBranch root = root(basis());
    if (sphere.wantsRivals()) {
      return root.searchWhole(search, sphere, budget);
    }
    return root.finishes(() -> search, sphere, budget)
        || SplitSearch.search(split(), sphere, budget);
  }

  /** Parts that between them hold all the wanted points. */
  List<SplitSearch.Part> split() {
    return root(basis().copy()).split(sphere);
  }

  private Basis basis() {
    return new Basis(
        ellipsoid.factor.triangle.a, z, ellipsoid.bound, ROUNDING_GROWTH * ellipsoid.rounding);
  }

  private LatticeBranch root(Basis basis) {
    return new LatticeBranch(basis, Arrays.copyOf(ellipsoid.factor.triangle.y, n));
  }
}
