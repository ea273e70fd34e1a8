package mimosim.detector.internal.iadmm;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.solver.ExactSolver;
import mimosim.detector.internal.tree.NodeBudget;
import org.jspecify.annotations.Nullable;

/**
 * IADMM-DTS (Chang and Ma 2023, section 4): IADMM gives the direct tree search its first radius,
 * and Algorithm 2 gives it lower bounds near the root. Without the bounds it is IADMM-DTS₀.
 *
 * <p>X.-W. Chang and T. Ma, "An ADMM based method for underdetermined box-constrained integer least
 * squares problems", manuscript, McGill University, 2023.
 */
final class IadmmDts implements ExactSolver {
  /** The schedules of the bounds at level n + 1 and at so many levels from n down. */
  record Bounding(Schedule root, Schedule branch, int levels) {}

  private final Penalty penalty;
  private final ReducedProblem reduced;
  private final Iadmm iadmm;
  private final @Nullable IadmmBounds bounds;
  private final DirectTreeSearch tree;

  IadmmDts(
      int maxRows, int maxColumns, Penalty penalty, Schedule radius, @Nullable Bounding bounding) {
    this.penalty = penalty;
    reduced = new ReducedProblem(maxRows, maxColumns);
    iadmm = new Iadmm(maxColumns, XUpdate.integer(maxRows, maxColumns, 1), radius, penalty);
    bounds =
        bounding == null
            ? null
            : new IadmmBounds(
                reduced.problem, bounding.root(), bounding.branch(), bounding.levels());
    tree =
        new DirectTreeSearch(
            reduced.problem, reduced.best, bounds == null ? TreeBounds.NONE : bounds);
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    double lambdaStar = penalty.lambdaStar(problem, noiseStd);
    reduced.load(problem);
    // Any point of the box will do as a start, so IADMM leaves half the budget to the proof.
    long limit = budget.narrow(budget.left() / 2);
    iadmm.run(reduced.problem, lambdaStar, x, budget);
    budget.restore(limit);
    reduced.startFrom(x);
    if (bounds != null) {
      bounds.newProblem(lambdaStar);
    }
    boolean finished = tree.search(budget);
    reduced.writeBest(x);
    return Verdict.ofSearch(finished);
  }

  @Override
  public boolean listRivals(BoxProblem problem, double margin, Rivals rivals, NodeBudget budget) {
    return reduced.listRivals(tree, margin, rivals, budget);
  }

  @Override
  public double neglected() {
    return reduced.neglected();
  }

  @Override
  public long iterations() {
    return iadmm.iterations();
  }
}
