package mimosim.detector.internal.solver;

import java.util.Arrays;
import mimosim.detector.Problem;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.Presolve;
import mimosim.detector.internal.solver.Solver.Verdict;
import mimosim.detector.internal.tree.NodeBudget;
import org.jspecify.annotations.Nullable;

/**
 * Runs an {@link ExactSolver}, and calls its point optimal on one of three grounds:
 *
 * <ol>
 *   <li>its search finished, and the {@link RoundingBound} shows the rounding to be harmless;
 *   <li>it listed every point within rounding of the best, and the {@link ExactIncumbent} chose;
 *   <li>{@link BranchAndBound} finished, in exact arithmetic.
 * </ol>
 *
 * Doubles are far faster, but at wide scales their search may never end. So the two take turns with
 * a growing allowance. The proof has a budget of its own, which leaves the solver's count of nodes
 * that of the published algorithm.
 */
final class Proof {
  /** A search that has just finished within a small budget is not lost for want of its proof. */
  private static final long LEAST_TURN = 1 << 20;

  private static final int FIRST_TURN_PER_ENTRY = 256;
  private static final int GROWTH = 4;

  private final ExactSolver solver;
  private final Presolve presolve;
  private final RoundingBound rounding;
  private final long maxWork;
  private final NodeBudget work = new NodeBudget();
  private @Nullable ExactIncumbent exactBest;

  /** The work that the exact comparison may still do in this turn. */
  private long credit;

  Proof(ExactSolver solver, Presolve presolve, int maxRows, long maxWork) {
    this.solver = solver;
    this.presolve = presolve;
    this.maxWork = maxWork;
    rounding = new RoundingBound(maxRows);
  }

  /** Writes the best point found of the problem's working form to x. */
  Verdict solve(Problem problem, BoxProblem box, double[] x, NodeBudget budget) {
    rounding.measure(box);
    exactBest = null;
    work.reset(maxWork);
    boolean blind = !ranSolver();
    if (blind) {
      Arrays.fill(x, 0);
    }
    boolean searched = false;
    double margin = 0;
    BranchAndBound exact = null;
    for (long turn = (long) FIRST_TURN_PER_ENTRY * box.n * box.n; ; turn = grown(turn)) {
      if (!searched && !blind && (exact == null || budget.left() > 0)) {
        searched = search(box, x, rounding.isWide() ? turn : Long.MAX_VALUE, budget);
        if (searched) {
          double objective = box.objective(x);
          margin = rounding.margin(objective, solver.neglected());
          if (exact == null && rounding.isHarmless(margin, objective)) {
            return Verdict.OPTIMAL;
          }
          if (objective <= margin && exactBestOf(problem, x).isPerfect()) {
            return settle(x, Verdict.OPTIMAL);
          }
          work.restore(Math.max(maxWork, LEAST_TURN));
          turn = Math.max(turn, grown(budget.spent()));
        } else if (!rounding.isWide()) {
          return Verdict.CUT_SHORT;
        }
        if (exact != null) {
          exactBestOf(problem, x).offer(x);
        }
      }
      if (searched && compareRivals(problem, box, x, margin, turn)) {
        return settle(x, Verdict.OPTIMAL);
      }
      if (exact == null) {
        exact = new BranchAndBound(exactBestOf(problem, x), box);
      }
      long limit = work.narrow(Math.max(turn, LEAST_TURN));
      boolean proven = exact.search(work);
      work.restore(limit);
      if (proven || work.left() == 0) {
        // The count shows what an answer that doubles did not reach has cost.
        budget.spend(proven && searched ? 0 : work.spent());
        return settle(x, Verdict.ofSearch(proven));
      }
    }
  }

  /** Whether the last problem was within the reach of doubles at all. */
  boolean ranSolver() {
    return !rounding.hidesAnUnknown();
  }

  private boolean search(BoxProblem box, double[] x, long turn, NodeBudget budget) {
    long limit = budget.narrow(turn);
    Verdict verdict = solver.solve(box, presolve.noiseStd(), x, budget);
    budget.restore(limit);
    box.project(x);
    return verdict == Verdict.OPTIMAL;
  }

  private boolean compareRivals(
      Problem problem, BoxProblem box, double[] x, double margin, long turn) {
    long limit = work.narrow(turn);
    long granted = work.left();
    credit = granted;
    boolean listed = solver.listRivals(box, margin, rival -> judge(problem, x, rival), work);
    work.restore(limit);
    work.spend(granted - credit);
    return (listed && credit >= 0) || (exactBest != null && exactBest.isPerfect());
  }

  private boolean judge(Problem problem, double[] x, double[] rival) {
    ExactIncumbent judge = exactBestOf(problem, x);
    judge.offer(rival);
    credit -= judge.price();
    return credit >= 0 && !judge.isPerfect();
  }

  /** Most problems have no rival, and so never pay for exact arithmetic. */
  private ExactIncumbent exactBestOf(Problem problem, double[] x) {
    if (exactBest == null) {
      exactBest = new ExactIncumbent(problem, presolve, x);
    }
    return exactBest;
  }

  private Verdict settle(double[] x, Verdict verdict) {
    if (exactBest != null) {
      System.arraycopy(exactBest.best, 0, x, 0, x.length);
      exactBest = null;
    }
    return verdict;
  }

  private static long grown(long turn) {
    return GROWTH * Math.min(turn, Long.MAX_VALUE / GROWTH);
  }
}
