package mimosim.detector.internal.iadmm;

import mimosim.detector.internal.kernel.BoxProblem;
import mimosim.detector.internal.kernel.BoxRelaxation;
import mimosim.detector.internal.kernel.NodeBudget;
import mimosim.detector.internal.kernel.NormalEquations;
import mimosim.detector.internal.kernel.Solver;

/** Plain DTS, which takes its first radius from the rounded solution of the real box problem. */
public final class Dts implements Solver {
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
}
