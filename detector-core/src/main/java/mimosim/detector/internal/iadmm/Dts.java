package mimosim.detector.internal.iadmm;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.BoxRelaxation;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.solver.ExactSolver;
import mimosim.detector.internal.tree.NodeBudget;

/** Plain DTS, which takes its first radius from the rounded solution of the real box problem. */
public final class Dts implements ExactSolver {
  private final ReducedProblem reduced;
  private final NormalEquations normal;
  private final BoxRelaxation relaxation;
  private final DirectTreeSearch tree;

  /** Makes room for problems up to the given size. */
  public Dts(int maxRows, int maxColumns) {
    reduced = new ReducedProblem(maxRows, maxColumns);
    normal = new NormalEquations(maxRows, maxColumns);
    relaxation = new BoxRelaxation(maxColumns);
    tree = new DirectTreeSearch(reduced.problem, reduced.best, TreeBounds.NONE);
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    reduced.load(problem);
    normal.form(reduced.problem);
    relaxation.solve(normal, problem.n, reduced.problem.width, x);
    reduced.startFrom(x);
    boolean finished = tree.search(budget);
    reduced.writeBest(x);
    return Verdict.ofSearch(finished);
  }

  /** Whether the columns are independent, so that the search is one of a plain triangle. */
  public boolean hasFullRank(BoxProblem problem) {
    reduced.load(problem);
    return reduced.problem.m == problem.n;
  }

  /** Takes the optimum that another search found, in place of {@link #solve}. */
  public void adopt(BoxProblem problem, double[] x) {
    reduced.load(problem);
    reduced.startFromOriginal(x);
  }

  @Override
  public boolean listRivals(BoxProblem problem, double margin, Rivals rivals, NodeBudget budget) {
    return reduced.listRivals(tree, margin, rivals, budget);
  }

  @Override
  public double neglected() {
    return reduced.neglected();
  }
}
