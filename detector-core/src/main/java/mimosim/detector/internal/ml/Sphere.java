package mimosim.detector.internal.ml;

import static java.util.Objects.requireNonNull;

import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.solver.ExactSolver.Rivals;
import mimosim.detector.internal.tree.BestTwo;
import mimosim.detector.internal.tree.Incumbent;
import org.jspecify.annotations.Nullable;

/**
 * What a search looks for: the best point with an objective below a trial radius. Points are judged
 * by their residual itself, so the trees' rounding can only add candidates, never pick one.
 */
final class Sphere {
  final BestTwo bestTwo;
  final Incumbent best;
  double trial;

  /** An incumbent below this makes the present tree not worth finishing. */
  double retuneBelow;

  private @Nullable BoxProblem problem;
  private double[] residual = {};
  private double zero;

  /** While rivals are being listed: who takes them, and the objective up to which they count. */
  private @Nullable Rivals rivals;

  private double reach;

  Sphere(int maxColumns) {
    bestTwo = new BestTwo(maxColumns);
    best = bestTwo.best;
  }

  void start(BoxProblem problem) {
    this.problem = problem;
    residual = Vectors.sized(residual, problem.m);
    bestTwo.clear(problem.n);
    rivals = null;
    trial = Double.POSITIVE_INFINITY;
    retuneBelow = 0;
    zero = 0x1p-100 * Vectors.dot(problem.y, problem.y, 0, problem.m);
  }

  /** A sphere with the present radius and no point yet, for a copy of the problem. */
  Sphere share(BoxProblem copy) {
    Sphere share = new Sphere(copy.n);
    share.start(copy);
    share.trial = radius();
    return share;
  }

  BoxProblem problem() {
    return requireNonNull(problem);
  }

  boolean wantsRivals() {
    return rivals != null;
  }

  /** From now on wants every point within a margin of the incumbent, which stays as it is. */
  void listRivals(double margin, Rivals rivals) {
    this.rivals = rivals;
    reach = best.cost + margin;
  }

  void offer(double[] x) {
    double cost = problem().objective(x, residual);
    if (rivals == null) {
      bestTwo.offer(x, cost);
    } else if (cost <= reach && !bestTwo.isBest(x) && !rivals.offer(x)) {
      reach = -Double.MAX_VALUE;
    }
  }

  /**
   * Whether the incumbent leaves no residual beyond the last bits of y. That ends the search, but
   * proves nothing: those bits may be all that a small row has.
   */
  boolean isPerfect() {
    return best.cost <= zero;
  }

  /** Whether searches are being called off, in which case a finished one proves nothing. */
  boolean wantsRetuning() {
    return best.cost < retuneBelow;
  }

  /** The objective below which points are still wanted. */
  double radius() {
    if (rivals != null) {
      return reach;
    }
    return isPerfect() || wantsRetuning() ? -Double.MAX_VALUE : Math.min(trial, best.cost);
  }
}
