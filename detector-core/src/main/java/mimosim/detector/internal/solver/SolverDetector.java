package mimosim.detector.internal.solver;

import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.Option;
import mimosim.detector.Problem;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.Presolve;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.spec.BuiltInDetector;
import mimosim.detector.internal.tree.NodeBudget;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Solver} as a detector: presolves, keeps the budget, and reuses the workspace. */
public final class SolverDetector implements Detector {
  /** About a minute of search. */
  public static final long DEFAULT_NODES = 2_000_000_000L;

  /** The node budget, which every tree search offers. */
  public static final Option<Long> MAX_NODES =
      Option.integer(
          BuiltInDetector.BUDGET,
          DEFAULT_NODES,
          1,
          (long) 1e18,
          "node budget per vector; past it the best point so far is returned as unproven");

  private final Solver.Factory factory;
  private final boolean exact;
  private final boolean onPoints;
  private final long maxNodes;
  private final long maxProof;
  private final NodeBudget ownBudget = new NodeBudget();
  private @Nullable Workspace workspace;

  private SolverDetector(
      Solver.Factory factory, boolean exact, boolean onPoints, long maxNodes, long maxProof) {
    this.onPoints = onPoints;
    this.factory = factory;
    this.exact = exact;
    this.maxNodes = maxNodes;
    this.maxProof = maxProof;
  }

  /** The option of every solver that iterates a set number of times. */
  public static Option<Long> iterations(long defaultValue, String summary) {
    return Option.integer("iterations", defaultValue, 1, 100_000, summary);
  }

  /** A detector that proves its answer optimal unless the budget runs out. */
  public static SolverDetector exact(long maxNodes, ExactSolver.Factory factory) {
    return exact(maxNodes, maxNodes, factory);
  }

  /** The same, with another budget for the {@link Proof} than for the solver. */
  public static SolverDetector exact(long maxNodes, long maxProof, ExactSolver.Factory factory) {
    return new SolverDetector(factory, true, false, maxNodes, maxProof);
  }

  /** A detector that claims nothing. */
  public static Detector heuristic(long maxNodes, Solver.Factory factory) {
    return new SolverDetector(factory, false, false, maxNodes, 0);
  }

  /**
   * A detector of complex systems whose solver gets {@link SymbolPoints}. Its verdict stands as it
   * is.
   */
  public static Detector onPoints(long maxNodes, Solver.Factory factory) {
    return new SolverDetector(factory, false, true, maxNodes, 0);
  }

  /** A detector that claims nothing, and whose work is bounded without a budget. */
  public static Detector heuristic(Solver.Factory factory) {
    return heuristic(Long.MAX_VALUE, factory);
  }

  @Override
  public Detection detect(Problem problem) {
    ownBudget.reset(maxNodes);
    return detect(problem, ownBudget);
  }

  /** Detects within what is left of a budget. */
  public Detection detect(Problem problem, NodeBudget budget) {
    Workspace space = workspace;
    int columns = onPoints ? 2 * ((MimoProblem) problem).tx() : problem.columns();
    if (space == null || space.rows != problem.rows() || space.x.length != columns) {
      space = new Workspace(problem.rows(), columns, factory, maxProof);
      workspace = space;
    }
    BoxProblem box =
        onPoints
            ? space.presolve.loadPoints((MimoProblem) problem)
            : space.presolve.load(problem, exact);
    if (box.n == 0) {
      int[] only = restore(space, problem);
      return exact ? Detection.optimal(only) : Detection.of(only);
    }
    Solver.Verdict verdict =
        space.proof != null
            ? space.proof.solve(problem, box, space.x, budget)
            : space.solver.solve(box, space.presolve.noiseStd(), space.x, budget);
    int[] x = restore(space, problem);
    Detection detection =
        switch (verdict) {
          case HEURISTIC -> Detection.of(x);
          case OPTIMAL -> Detection.optimal(x);
          case CUT_SHORT -> Detection.cutShort(x);
        };
    boolean ran = space.proof == null || space.proof.ranSolver();
    return detection.withNodes(budget.spent()).withIterations(ran ? space.solver.iterations() : 0);
  }

  private int[] restore(Workspace space, Problem problem) {
    return onPoints
        ? space.presolve.restorePoints((MimoProblem) problem, space.x)
        : space.presolve.restore(problem, space.x);
  }

  private static final class Workspace {
    final int rows;
    final double[] x;
    final Presolve presolve;
    final Solver solver;
    final @Nullable Proof proof;

    Workspace(int rows, int columns, Solver.Factory factory, long maxProof) {
      this.rows = rows;
      x = new double[columns];
      presolve = new Presolve(rows, columns);
      solver = factory.create(rows, columns);
      proof =
          solver instanceof ExactSolver search ? new Proof(search, presolve, rows, maxProof) : null;
    }
  }
}
