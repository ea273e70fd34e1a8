package mimosim.detector.internal.ml;

import mimosim.detector.internal.kernel.BoxProblem;
import mimosim.detector.internal.kernel.NodeBudget;
import mimosim.detector.internal.kernel.NormalEquations;

/** Searches a goal's radius with whichever tree promises to be smaller, going by no clock. */
final class TreeChooser {
  /** The time of a lattice node, and of a reduction per n³, in nodes of the box tree. */
  private static final double LATTICE_NODE = 0.7;

  private static final double REDUCTION = 0.35;

  /** A beam that looks for a good incumbent may take this share of the nodes of the search. */
  private static final double BEAM_SHARE = 0.02;

  private final NormalEquations normal;
  private final Goal goal;
  private final RidgeTuner tuner;
  private final BoxTree box;
  private final LatticeTree lattice;
  private int n;
  private double boxNodes;
  private double latticeNodes;

  /** By what factor each tree has outgrown its estimates on this problem. */
  private double boxDoubt;

  private double latticeDoubt;

  TreeChooser(int maxColumns, NormalEquations normal, Goal goal) {
    this.normal = normal;
    this.goal = goal;
    tuner = new RidgeTuner(maxColumns);
    box = new BoxTree(maxColumns, goal);
    lattice = new LatticeTree(maxColumns, goal);
  }

  /** Starts on a problem, and gives the goal a first point. */
  void start(BoxProblem problem, double noise, NodeBudget budget) {
    n = problem.n;
    boxDoubt = 1;
    latticeDoubt = 1;
    tuner.start(normal, problem, 0.5 * noise);
    box.prepareRoughly(normal, problem, tuner.ridge);
    box.guess(1, budget);
  }

  /** The latest ellipsoid, for its lower bound and its rounding error. */
  Ellipsoid ellipsoid() {
    return box.ellipsoid;
  }

  /** The number of nodes that take as long as a reduction. */
  double reductionNodes() {
    return REDUCTION * n * n * n;
  }

  /** Readies the trees for the goal's radius, and returns the expected work of the smaller. */
  double prepare(BoxProblem problem, NodeBudget budget) {
    tuner.tune(normal, problem, goal.radius());
    box.prepare(normal, problem, tuner);
    box.guess(1, budget);
    boxNodes = boxDoubt * box.expectedNodes();
    latticeNodes = Double.POSITIVE_INFINITY;
    if (boxNodes > reductionNodes()) {
      lattice.prepare(normal, problem, tuner.ridge);
      latticeNodes = latticeDoubt * LATTICE_NODE * lattice.expectedNodes();
    }
    double nodes = Math.min(boxNodes, latticeNodes);
    // On a tree too large for the budget, this is also what makes the unproven answer a good one.
    double beamNodes = Math.min(BEAM_SHARE * nodes, (double) budget.left() / 4);
    if (beamNodes >= 2 * n) {
      box.guess((int) Math.min(BoxTree.MAX_BEAM, beamNodes / n), budget);
    }
    return nodes;
  }

  /** Returns false if the budget ran out, or the tree took far longer than the other should. */
  boolean search(NodeBudget budget) {
    boolean inBox = boxNodes <= latticeNodes;
    double other =
        latticeNodes == Double.POSITIVE_INFINITY
            ? boxDoubt * reductionNodes()
            : Math.max(boxNodes, latticeNodes);
    long limit =
        budget.narrow((long) Math.min(1e18, 4 * other + 1000 * Math.max(boxDoubt, latticeDoubt)));
    boolean finished = inBox ? box.search(budget) : lattice.search(budget);
    budget.restore(limit);
    if (!finished) {
      boxDoubt *= inBox ? 8 : 1;
      latticeDoubt *= inBox ? 1 : 8;
    }
    return finished;
  }
}
