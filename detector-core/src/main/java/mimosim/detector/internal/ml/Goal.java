package mimosim.detector.internal.ml;

import static java.util.Objects.requireNonNull;

import mimosim.detector.internal.kernel.BoxProblem;
import mimosim.detector.internal.kernel.Incumbent;
import mimosim.detector.internal.kernel.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * What a search looks for: the best point with an objective below a trial radius. Points are judged
 * by their residual itself, so the trees' rounding can only add candidates, never pick one.
 */
final class Goal {
  final Incumbent best;
  double trial;

  /** An incumbent below this makes the present tree not worth finishing. */
  double retuneBelow;

  private @Nullable BoxProblem problem;
  private double zero;

  Goal(int maxColumns) {
    best = new Incumbent(maxColumns);
  }

  void start(BoxProblem problem) {
    this.problem = problem;
    best.clear(problem.n);
    trial = Double.POSITIVE_INFINITY;
    retuneBelow = 0;
    zero = 0x1p-100 * Vectors.dot(problem.y, problem.y, 0, problem.m);
  }

  void offer(double[] x) {
    best.reached(x, requireNonNull(problem).objective(x));
  }

  /** Whether the incumbent leaves no residual beyond the last bits of y, so that none is better. */
  boolean isPerfect() {
    return best.cost <= zero;
  }

  /** Whether searches are being called off, in which case a finished one proves nothing. */
  boolean wantsRetuning() {
    return best.cost < retuneBelow;
  }

  /** The objective below which points are still wanted. */
  double radius() {
    return isPerfect() || wantsRetuning() ? -Double.MAX_VALUE : Math.min(trial, best.cost);
  }
}
