package mimosim.detector.internal.baseline;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.box.SortedCholesky;
import mimosim.detector.internal.ml.QuickSearch;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.tree.BeamSearch;
import mimosim.detector.internal.tree.Incumbent;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * K-best detection (Guo and Nilsson 2006) on the real form, one axis per level. The tree is that of
 * the sorted MMSE factor, so it exists for overloaded systems too, and its metric gives back the
 * ridge's pull toward the midpoint, so that a large enough k is maximum likelihood.
 *
 * <p>If at most k branches of any level cost no more than the cheapest point, that point survives
 * and is the answer. A short depth-first search often shows this, and then the beam is skipped. The
 * nodes are counted as the beam's all the same.
 *
 * <p>Z. Guo and P. Nilsson, "Algorithm and implementation of the K-best sphere decoding for MIMO
 * detection", IEEE Journal on Selected Areas in Communications 24(3), 491–503, 2006.
 */
final class KBest implements Solver {
  /** Past two descents and the beam's nodes over this, a short search seldom ends well. */
  private static final int SHORTCUT_SHARE = 4;

  private final NodeBudget allowance = new NodeBudget();
  private final int k;
  final NormalEquations normal;
  private final QuickSearch quick;
  private final SortedCholesky factor;
  private final BeamSearch beam;
  private final Incumbent best;
  private final double[] ridge;

  KBest(int maxRows, int maxColumns, int k) {
    this.k = k;
    normal = new NormalEquations(maxRows, maxColumns);
    factor = new SortedCholesky(maxColumns);
    quick = new QuickSearch(maxColumns);
    beam = new BeamSearch(maxColumns, k);
    best = new Incumbent(maxColumns);
    ridge = new double[maxColumns];
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    normal.update(problem);
    return search(problem, noiseStd, x, budget);
  }

  /** Solves once {@link #normal} is formed, and reads neither A nor y. */
  Verdict search(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    normal.mmseRidge(problem, noiseStd, ridge);
    factor.update(normal, problem, ridge);
    long nodes = BeamSearch.nodes(factor.triangle, k);
    allowance.reset(2L * problem.n + nodes / SHORTCUT_SHARE);
    if (k > 1
        && nodes <= budget.left()
        && quick.solve(factor, normal, problem.m, noiseStd * noiseStd, allowance)
        && quick.breadth() <= k) {
      budget.spend(nodes);
      factor.unsort(quick.best.x, x);
      return Verdict.HEURISTIC;
    }
    best.clear(problem.n);
    boolean withinBudget = beam.keepBest(factor.triangle, k, best, budget);
    factor.unsort(best.x, x);
    return withinBudget ? Verdict.HEURISTIC : Verdict.CUT_SHORT;
  }
}
