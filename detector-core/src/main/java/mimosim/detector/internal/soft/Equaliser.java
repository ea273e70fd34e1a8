package mimosim.detector.internal.soft;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.SymbolPoints;
import mimosim.detector.internal.rounding.Rounding;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.tree.NodeBudget;
import org.jspecify.annotations.Nullable;

/**
 * A solver that sees each unknown in normal noise of its own: its estimate zⱼ of xⱼ has an error of
 * variance vⱼ, and leaves out the prior of xⱼ. So a level l costs (zⱼ − l)² / 2vⱼ and its prior.
 */
public abstract class Equaliser implements Solver, SoftSolver {
  /** The vⱼ of the last estimate. */
  protected final double[] errorVariance;

  private final double[] estimate;

  protected Equaliser(int maxColumns) {
    errorVariance = new double[maxColumns];
    estimate = new double[maxColumns];
  }

  /**
   * Writes the estimates to x, and their variances. Without priors all levels are equally likely.
   */
  protected abstract void equalise(
      BoxProblem problem, double noiseStd, @Nullable AxisPriors priors, double[] x);

  @Override
  public abstract long iterations();

  @Override
  public final Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    equalise(problem, noiseStd, null, x);
    return Verdict.HEURISTIC;
  }

  @Override
  public final boolean weigh(
      BoxProblem problem, double noiseStd, AxisPriors priors, double[][] costs, NodeBudget budget) {
    equalise(problem, noiseStd, priors.isFlat() ? null : priors, estimate);
    SymbolPoints points = problem.points;
    for (int j = 0; points != null && j < problem.n / 2; j++) {
      PointDenoiser.price(
          points.re,
          points.im,
          estimate[j] - 0.5,
          estimate[problem.n / 2 + j] - 0.5,
          errorVariance[j],
          priors.costs[j],
          costs[j]);
    }
    for (int j = 0; points == null && j < problem.n; j++) {
      double scale = 0.5 / Math.max(errorVariance[j], 1e-200);
      // Measured from the nearest level, lest a far estimate swamp the prior.
      int nearest = Rounding.project(estimate[j], 0, problem.width[j]);
      for (int level = 0; level < costs[j].length; level++) {
        costs[j][level] =
            priors.costs[j][level]
                + scale * (level - nearest) * (level + nearest - 2 * estimate[j]);
      }
    }
    return true;
  }
}
