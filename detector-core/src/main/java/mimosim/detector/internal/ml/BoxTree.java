package mimosim.detector.internal.ml;

import mimosim.detector.internal.kernel.BeamSearch;
import mimosim.detector.internal.kernel.BoxProblem;
import mimosim.detector.internal.kernel.BoxSearch;
import mimosim.detector.internal.kernel.Leaf;
import mimosim.detector.internal.kernel.NodeBudget;
import mimosim.detector.internal.kernel.NormalEquations;

/**
 * Searches an {@link Ellipsoid} inside the box. Each level adds its square and its own term of the
 * last sum; neither is negative, so a branch past the radius holds no better point.
 */
final class BoxTree implements Leaf {
  private static final int SAMPLES = 16;
  static final int MAX_BEAM = 512;

  final Ellipsoid ellipsoid;
  private final BoxProblem triangle;
  private final Goal goal;
  private final BoxSearch search;
  private final BeamSearch beam;
  private final double[] point;

  BoxTree(int maxColumns, Goal goal) {
    this.goal = goal;
    ellipsoid = new Ellipsoid(maxColumns);
    triangle = ellipsoid.factor.triangle;
    search = new BoxSearch(maxColumns);
    beam = new BeamSearch(maxColumns, MAX_BEAM);
    point = new double[maxColumns];
  }

  /** Takes a ridge, with the order that is cheapest to find. */
  void prepareRoughly(NormalEquations normal, BoxProblem problem, double[] ridge) {
    ellipsoid.factor.factor(normal, problem, ridge);
    ellipsoid.measure(normal, problem, ridge);
  }

  /** Takes a ridge that has just been tuned, with the V-BLAST order. */
  void prepare(NormalEquations normal, BoxProblem problem, RidgeTuner tuner) {
    tuner.posterior.orderLevels(ellipsoid.factor.order);
    ellipsoid.factor.factorInOrder(normal, problem, tuner.ridge);
    ellipsoid.measure(normal, problem, tuner.ridge);
  }

  double expectedNodes() {
    return beam.estimateNodes(triangle, radius(), SAMPLES);
  }

  /** Offers the goal the best point of a beam of so many branches. */
  void guess(int branches, NodeBudget budget) {
    beam.keepBest(triangle, branches, this, budget);
  }

  /** Offers the goal every point inside its radius; false if the budget ran out. */
  boolean search(NodeBudget budget) {
    search.load(triangle, triangle.n);
    return search.search(0, radius(), this, budget);
  }

  @Override
  public double reached(double[] x, double cost) {
    ellipsoid.factor.unsort(x, point);
    goal.offer(point);
    return radius();
  }

  private double radius() {
    return goal.radius() - ellipsoid.bound + ellipsoid.rounding;
  }
}
