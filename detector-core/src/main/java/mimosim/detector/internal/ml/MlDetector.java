package mimosim.detector.internal.ml;

import mimosim.detector.Detection;
import mimosim.detector.Problem;
import mimosim.detector.internal.lanes.LaneDetector;
import mimosim.detector.internal.lanes.LaneKernel;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.problem.SoftOutput;
import mimosim.detector.internal.solver.SolverDetector;
import mimosim.detector.internal.tree.NodeBudget;
import org.jspecify.annotations.Nullable;

/**
 * Exact maximum-likelihood detection: a {@link QuickSearch} with one ridge from the noise level,
 * for about as long as tuning would take, and then if need be the {@link TunedSearch}.
 */
final class MlDetector extends LaneDetector {

  private static final int SMALL_SYSTEM = 16;

  private final long maxNodes;
  private final SolverDetector tuned;
  private final NodeBudget budget = new NodeBudget();
  private ComplexFactor factor = new ComplexFactor(0, 0);
  private RealAttempt real = new RealAttempt(0, 0);
  private QuickSearch quick = new QuickSearch(0);

  MlDetector(long maxNodes, @Nullable SoftOutput soft) {
    super(soft);
    this.maxNodes = maxNodes;
    tuned = SolverDetector.exact(maxNodes, TunedSearch::new);
  }

  @Override
  public Detection detect(Problem problem) {
    start(problem.columns());
    int[] x =
        problem instanceof MimoProblem mimo && mimo.constellation().isCube()
            ? solveComplex(mimo)
            : solveReal(problem);
    budget.restore(maxNodes);
    return x == null
        ? tuned.detect(problem, budget)
        : Detection.optimal(x).withNodes(budget.spent());
  }

  private int @Nullable [] solveComplex(MimoProblem problem) {
    int tx = problem.tx();
    if (!factor.fits(problem)) {
      factor = new ComplexFactor(problem.rx(), tx);
      quick = new QuickSearch(2 * tx);
    }
    double noise = problem.noiseVariance() / 2;
    factor.factor(
        problem,
        QuickSearch.ridge(
            problem.rows(), problem.columns(), noise, problem.constellation().levels()));
    if (!quick.solve(
        factor.triangle, problem.rows(), noise, factor.unexplained, factor.magnitude, budget)) {
      return null;
    }
    int axes = problem.constellation().axes();
    int[] x = new int[axes * tx];
    for (int k = 0; k < tx; k++) {
      for (int axis = 0; axis < axes; axis++) {
        x[axis * tx + factor.order[k]] = (int) quick.best.x[axes * k + axis];
      }
    }
    return x;
  }

  private int @Nullable [] solveReal(Problem problem) {
    if (!RealAttempt.suits(problem)) {
      return null;
    }
    if (!real.fits(problem)) {
      real = new RealAttempt(problem.rows(), problem.columns());
    }
    return real.solve(problem, budget);
  }

  /** Starts the budget, with what the quick search may have of it. */
  private void start(long unknowns) {
    budget.reset(Math.min(maxNodes / 2, 2 * unknowns * unknowns));
  }

  /** On small systems the work side by side is half of all, and likes long loops. */
  @Override
  public int lanes(int rx, int tx, Constellation constellation) {
    return rx * tx <= SMALL_SYSTEM && rx >= tx ? MAX_LANES : super.lanes(rx, tx, constellation);
  }

  @Override
  protected boolean hasKernel(int rx, int tx, Constellation constellation) {
    return constellation.isCube();
  }

  @Override
  protected LaneKernel newKernel(Batch batch) {
    return new Kernel(batch);
  }

  private final class Kernel implements LaneKernel {
    private final LaneFactor factors;
    private final QuickSearch search;

    Kernel(Batch batch) {
      factors = new LaneFactor(batch);
      search = new QuickSearch(2 * batch.tx);
    }

    @Override
    public void detect(Batch batch, Decisions decisions, boolean[] doubtful) {
      int n = decisions.levels.length;
      double noise = batch.noiseVariance / 2;
      double half = 0.5 * (batch.constellation.levels() - 1);
      factors.factor(
          batch, QuickSearch.ridge(2 * batch.rx, n, noise, batch.constellation.levels()));
      for (int lane = 0; lane < batch.count; lane++) {
        start(n);
        factors.load(lane, search.search);
        double ridge = factors.ridge(lane);
        double magnitude = factors.magnitude(lane);
        if (QuickSearch.isInRange(ridge, magnitude)
            && search.solve(
                2 * batch.rx,
                n,
                noise,
                n * ridge * half * half,
                factors.unexplained[lane],
                magnitude,
                budget)) {
          factors.unsort(lane, search.best.x, decisions.levels);
          decisions.nodes[lane] = budget.spent();
        } else {
          budget.restore(maxNodes);
          decisions.set(lane, tuned.detect(batch.get(lane), budget));
        }
        decisions.count = lane + 1;
      }
    }
  }
}
