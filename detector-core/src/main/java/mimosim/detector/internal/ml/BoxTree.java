package mimosim.detector.internal.ml;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.tree.BeamSearch;
import mimosim.detector.internal.tree.BoxSearch;
import mimosim.detector.internal.tree.Leaf;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * Searches an {@link Ellipsoid} inside the box. Each level adds its square and its own term of the
 * last sum; neither is negative, so a branch past the radius holds no better point.
 */
final class BoxTree implements Leaf {
  private static final int SAMPLES = 16;
  static final int MAX_BEAM = 512;

  final Ellipsoid ellipsoid;
  private final BoxProblem triangle;
  private final Sphere sphere;
  private final BoxSearch search;
  private final BeamSearch beam;
  private final double[] point;

  BoxTree(int maxColumns, Sphere sphere) {
    this.sphere = sphere;
    ellipsoid = new Ellipsoid(maxColumns);
    triangle = ellipsoid.factor.triangle;
    search = new BoxSearch(maxColumns);
    beam = new BeamSearch(maxColumns, MAX_BEAM);
    point = new double[maxColumns];
  }

  double expectedNodes() {
    return beam.estimateNodes(triangle, radius(), SAMPLES);
  }

  /** Offers the sphere the best point of a beam of so many branches. */
  void guess(int branches, NodeBudget budget) {
    beam.keepBest(triangle, branches, this, budget);
  }

  /** Offers the sphere every point inside its radius; false if the budget ran out. */
  boolean search(NodeBudget budget) {
    search.load(triangle, triangle.n);
    return search.search(0, radius(), this, budget);
  }

  @Override
  public double reached(double[] x, double cost) {
    ellipsoid.factor.unsort(x, point);
    sphere.offer(point);
    return radius();
  }

  private double radius() {
    return sphere.radius() - ellipsoid.bound + ellipsoid.rounding;
  }
}
