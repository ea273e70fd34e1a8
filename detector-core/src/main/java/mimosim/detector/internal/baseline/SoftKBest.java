package mimosim.detector.internal.baseline;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.soft.AxisPriors;
import mimosim.detector.internal.soft.PriorTree;
import mimosim.detector.internal.soft.SoftSolver;
import mimosim.detector.internal.tree.BeamSearch;
import mimosim.detector.internal.tree.Leaf;
import mimosim.detector.internal.tree.NodeBudget;

/** Max-log costs over the k points that end a K-best search whose metric includes the prior. */
final class SoftKBest implements SoftSolver {
  private final int k;
  private final PriorTree tree;
  private final BeamSearch beam;

  SoftKBest(int maxRows, int maxColumns, int k) {
    this.k = k;
    tree = new PriorTree(maxRows, maxColumns);
    beam = new BeamSearch(maxColumns, k, tree::newLevel);
  }

  @Override
  public boolean weigh(
      BoxProblem problem, double noiseStd, AxisPriors priors, double[][] costs, NodeBudget budget) {
    tree.build(problem, noiseStd, priors);
    Leaf list =
        (x, cost) -> {
          tree.note(x, cost, costs);
          return Double.POSITIVE_INFINITY;
        };
    return beam.keepBest(tree.triangle, k, k, list, budget);
  }
}
