package mimosim.detector.internal.ml;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.box.SortedCholesky;

/**
 * The factored form of one choice of ridge: for every point of the box,
 *
 * <pre>  f(x) = bound + ‖y − Rx‖² + Σ dᵢxᵢ(widthᵢ − xᵢ),</pre>
 *
 * up to rounding, with x in the order of the levels. Both trees search it.
 */
final class Ellipsoid {
  final SortedCholesky factor;

  double bound;
  double rounding;

  Ellipsoid(int maxColumns) {
    factor = new SortedCholesky(maxColumns);
  }

  /** Takes a ridge, with the order that is cheapest to find. */
  void take(NormalEquations normal, BoxProblem problem, double[] ridge) {
    factor.factor(normal, problem, ridge);
    measure(normal, problem, ridge);
  }

  /** Takes a ridge that has just been tuned, with the V-BLAST order. */
  void takeTuned(NormalEquations normal, BoxProblem problem, RidgeTuner tuner) {
    tuner.posterior.orderLevels(factor.order);
    factor.factorInOrder(normal, problem, tuner.ridge);
    measure(normal, problem, tuner.ridge);
  }

  private void measure(NormalEquations normal, BoxProblem problem, double[] ridge) {
    bound = normal.energy - factor.explained;
    double size = Math.sqrt(normal.energy);
    for (int j = 0; j < problem.n; j++) {
      double half = 0.5 * problem.width[j];
      bound -= ridge[j] * half * half;
      size += half * Math.sqrt(normal.gram[j][j] + ridge[j]);
    }
    rounding = Roundoff.of(problem.m, problem.n, size * size);
  }
}
