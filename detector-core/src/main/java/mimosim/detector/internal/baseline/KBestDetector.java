package mimosim.detector.internal.baseline;

import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.Problem;
import mimosim.detector.internal.lanes.LaneDetector;
import mimosim.detector.internal.lanes.LaneKernel;
import mimosim.detector.internal.lanes.LaneNormal;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.problem.SoftOutput;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.solver.SolverDetector;
import mimosim.detector.internal.tree.NodeBudget;

/** {@link KBest} on boxes. The lanes of a batch get their normal equations side by side. */
final class KBestDetector extends LaneDetector {
  private final int k;
  private final long maxNodes;
  private final Detector single;

  KBestDetector(int k, long maxNodes, SoftOutput soft) {
    super(soft);
    this.k = k;
    this.maxNodes = maxNodes;
    single = SolverDetector.heuristic(maxNodes, (m, n) -> new KBest(m, n, k));
  }

  @Override
  public Detection detect(Problem problem) {
    return single.detect(problem);
  }

  @Override
  protected boolean hasKernel(int rx, int tx, Constellation constellation) {
    return true;
  }

  @Override
  protected LaneKernel newKernel(Batch batch) {
    return new Kernel(new LaneNormal(batch));
  }

  private final class Kernel implements LaneKernel {
    private final LaneNormal lanes;
    private final KBest solver;
    private final double[] x;
    private final NodeBudget budget = new NodeBudget();

    Kernel(LaneNormal lanes) {
      this.lanes = lanes;
      solver = new KBest(0, lanes.shape.n, k);
      x = new double[lanes.shape.n];
    }

    @Override
    public void detect(Batch batch, Decisions decisions, boolean[] doubtful) {
      lanes.form(batch, doubtful);
      double noiseStd = Math.sqrt(batch.noiseVariance / 2);
      int factored = -1;
      for (int lane = 0; lane < batch.count; lane++) {
        if (!doubtful[lane]) {
          int block = batch.blocks.of(lane);
          lanes.shape.sameMatrix = block == factored;
          factored = block;
          decide(lane, noiseStd, decisions);
        }
      }
    }

    private void decide(int lane, double noiseStd, Decisions decisions) {
      lanes.copy(lane, solver.normal);
      budget.reset(maxNodes);
      decisions.unproven[lane] =
          solver.search(lanes.shape, noiseStd, x, budget) == Solver.Verdict.CUT_SHORT;
      decisions.nodes[lane] = budget.spent();
      for (int j = 0; j < x.length; j++) {
        decisions.levels[j][lane] = (int) x[j];
      }
    }
  }
}
