package mimosim.detector.internal.ml;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.tree.NodeBudget;
import org.jspecify.annotations.Nullable;

/** Searches a sphere's radius with whichever tree promises to be smaller, going by no clock. */
final class TreeChooser {
  /** The time of a lattice node, and of a reduction per n³, in nodes of the box tree. */
  private static final double LATTICE_NODE = 0.7;

  private static final double REDUCTION = 0.35;

  /** The same for a node of a {@link Subtree}. */
  private static final double PACKED_NODE = 0.5;

  /** Past this many nodes, a box tree repays the tuning and the tables of a {@link Subtree}. */
  private static final double LARGE_TREE = 1e4;

  /** A subtree's tuning seldom shrinks a box tree by more than this factor. */
  private static final double MOST_GAIN = 30;

  /** What a deeper reduction is likely to shrink a lattice tree by. */
  private static final double DEEP_GAIN = 2;

  /** A beam that looks for a good incumbent may take this share of the nodes of the search. */
  private static final double BEAM_SHARE = 0.02;

  /** A tree that is given up has its estimates multiplied by this. */
  private static final double DOUBT = 8;

  private final NormalEquations normal;
  private final Sphere sphere;
  private final RidgeTuner tuner;
  private final BoxTree box;
  private final LatticeTree lattice;
  private final int maxRows;

  /** Made for the first large tree, which most sweeps never meet. */
  private @Nullable Subtree large;

  /** Whether the box tree is to be searched as {@link #large}. */
  private boolean isLarge;

  private int n;
  private double boxNodes;
  private double latticeNodes;

  /** By what factor each tree has outgrown its estimates on this problem. */
  private double boxDoubt;

  private double largeDoubt;
  private double latticeDoubt;

  TreeChooser(int maxRows, int maxColumns, NormalEquations normal, Sphere sphere) {
    this.maxRows = maxRows;
    this.normal = normal;
    this.sphere = sphere;
    tuner = new RidgeTuner(maxColumns);
    box = new BoxTree(maxColumns, sphere);
    lattice = new LatticeTree(maxColumns, sphere);
  }

  /** Starts on a problem, and gives the sphere a first point. */
  void start(BoxProblem problem, double noise, NodeBudget budget) {
    n = problem.n;
    boxDoubt = 1;
    largeDoubt = 1;
    latticeDoubt = 1;
    tuner.start(normal, problem, 0.5 * noise);
    box.ellipsoid.take(normal, problem, tuner.ridge);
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

  /** Readies the trees for the sphere's radius, and returns the expected work of the smaller. */
  double prepare(BoxProblem problem, NodeBudget budget) {
    tuner.tune(normal, problem, sphere.radius());
    box.ellipsoid.takeTuned(normal, problem, tuner);
    box.guess(1, budget);
    boxNodes = boxDoubt * box.expectedNodes();
    latticeNodes = Double.POSITIVE_INFINITY;
    if (boxNodes > reductionNodes()) {
      lattice.prepare(normal, problem, tuner.ridge);
      latticeNodes = latticeDoubt * LATTICE_NODE * lattice.expectedNodes();
    }
    isLarge =
        Math.min(Math.min(boxNodes, latticeNodes), (double) budget.left()) > largeNodes()
            && boxNodes < MOST_GAIN * latticeNodes
            && PackedTree.fits(problem);
    if (isLarge) {
      boxNodes = largeDoubt * PACKED_NODE * large().prepare(sphere, tuner.ridge, box.ellipsoid);
    }
    if (latticeNodes < DEEP_GAIN * boxNodes) {
      lattice.deepen(budget);
      latticeNodes = latticeDoubt * LATTICE_NODE * lattice.expectedNodes();
    }
    double nodes = Math.min(boxNodes, latticeNodes);
    // On a tree too large for the budget, this is also what makes the unproven answer a good one,
    // and the ridge of least volume is then the better guide.
    double beamNodes = Math.min(BEAM_SHARE * nodes, (double) budget.left() / 4);
    if (isLarge && nodes < (double) budget.left()) {
      large().guess(sphere.best.cost, nodes / PACKED_NODE, budget);
    } else if (beamNodes >= 2 * n) {
      box.guess((int) Math.min(BoxTree.MAX_BEAM, beamNodes / n), budget);
    }
    return nodes;
  }

  /** Returns false if the budget ran out, or the tree took far longer than the other should. */
  boolean search(NodeBudget budget) {
    boolean inBox = boxNodes <= latticeNodes;
    long limit = budget.narrow((long) Math.min(1e18, patience(inBox)));
    boolean finished;
    if (!inBox) {
      finished = lattice.search(budget);
      latticeDoubt *= finished ? 1 : DOUBT;
    } else if (isLarge) {
      finished = large().search(budget);
      largeDoubt *= finished ? 1 : DOUBT;
    } else {
      finished = box.search(budget);
      boxDoubt *= finished ? 1 : DOUBT;
    }
    budget.restore(limit);
    return finished;
  }

  /** The nodes after which a search is given up: a few times what another way should take. */
  private double patience(boolean inBox) {
    double other =
        latticeNodes == Double.POSITIVE_INFINITY
            ? boxDoubt * reductionNodes()
            : Math.max(boxNodes, latticeNodes);
    if (inBox && isLarge) {
      other = Math.max(other, boxNodes) / PACKED_NODE;
    } else if (inBox && PackedTree.fits(sphere.problem())) {
      other = Math.min(other, largeNodes());
    }
    return 4 * other + 1000 * Math.max(Math.max(boxDoubt, largeDoubt), latticeDoubt);
  }

  /** With many unknowns, it is the n³ of the tuning that must be repaid. */
  private double largeNodes() {
    return Math.max(LARGE_TREE, reductionNodes() / 3);
  }

  private Subtree large() {
    if (large == null) {
      large = new Subtree(maxRows, tuner.ridge.length);
    }
    return large;
  }
}
