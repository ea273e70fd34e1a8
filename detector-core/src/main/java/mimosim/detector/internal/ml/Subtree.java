package mimosim.detector.internal.ml;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.ml.SplitSearch.Part;
import mimosim.detector.internal.tree.Leaf;
import mimosim.detector.internal.tree.NodeBudget;
import org.jspecify.annotations.Nullable;

/**
 * A large box tree, or what lies below one of its branches. With the unknowns F fixed, that is the
 * problem
 *
 * <pre>  min ‖(y − A_F x_F) − A_O x_O‖²</pre>
 *
 * in the open ones O, which gets a ridge and an order of its own. Fixing unknowns pushes others
 * against the box, and the new ridge turns that into a higher bound.
 */
final class Subtree implements Leaf {
  /** So many branches of each level give the size of a tree to about a quarter. */
  private static final int SAMPLES = 32;

  /** The first T of {@link RidgeTuner} to try, as a multiple of that for the least volume. */
  private static final double FIRST_FOCUS = 2.1;

  private static final double FOCUS_STEP = 1.35;
  private static final int MAX_STEPS = 3;

  /** A beam that looks for a good incumbent may take this share of the nodes of the search. */
  private static final double BEAM_SHARE = 0.035;

  /** The beam of a part is this much narrower, since it starts from a good incumbent. */
  private static final double PART_BEAM = 0.25;

  private static final int MAX_BEAM = 2048;

  /** The time of a tuning per n³, in nodes, and how many of them a tree must be worth to split. */
  private static final double TUNING = 0.125;

  private static final int TUNINGS_PER_PART = 16;

  /** A split goes down until it has so many branches, since each costs a tuning. */
  private static final int LEAST_BRANCHES = 3;

  /**
   * What the whole tree hands down to its parts.
   *
   * @param rounding allows for the rounding in y − A_F x_F, and for that of the whole problem
   */
  private record Tuning(double focus, double ceiling, double rounding) {}

  /** The values that a branch fixes, with −1 for the others, and the ridge of the tree above. */
  private static final class Branch implements Part {
    final double[] values;
    final double[] ridge;
    final Tuning tuning;

    Branch(double[] values, double[] ridge, Tuning tuning) {
      this.values = values;
      this.ridge = ridge;
      this.tuning = tuning;
    }

    @Override
    public List<Part> search(Sphere sphere, NodeBudget budget) {
      BoxProblem whole = sphere.problem();
      Subtree below = WORKSPACE.get();
      if (below.open.y.length < whole.m || below.point.length < whole.n) {
        below = new Subtree(whole.m, whole.n);
        WORKSPACE.set(below);
      }
      below.load(sphere, this);
      // The budget is to bound the time, so tuning counts as the nodes that take as long.
      budget.spend((long) below.tuningNodes());
      below.guess(sphere.radius(), PART_BEAM * below.nodes, budget);
      return below.finishes(budget) ? List.of() : below.split();
    }
  }

  /** A part runs on whichever thread is free, so its workspace goes with the thread. */
  private static final ThreadLocal<Subtree> WORKSPACE =
      ThreadLocal.withInitial(() -> new Subtree(0, 0));

  private final BoxProblem open;
  private final NormalEquations normal;
  private final RidgeTuner tuner;
  private final Ellipsoid ellipsoid;
  private final BreadthSearch search;

  /** Per open unknown, its place in the whole problem. */
  private final int[] places;

  private final double[] point;
  private @Nullable Sphere sphere;
  private Tuning tuning = new Tuning(1, 0, 0);
  private double nodes;

  Subtree(int maxRows, int maxColumns) {
    open = new BoxProblem(maxRows, maxColumns);
    normal = new NormalEquations(maxRows, maxColumns);
    tuner = new RidgeTuner(maxColumns);
    ellipsoid = new Ellipsoid(maxColumns);
    search = new BreadthSearch(ellipsoid.factor.triangle);
    places = new int[maxColumns];
    point = new double[maxColumns];
  }

  /**
   * Becomes the whole tree of a sphere, and returns its expected number of nodes.
   *
   * @param least the ellipsoid of least volume, which has this ridge
   */
  double prepare(Sphere sphere, double[] ridge, Ellipsoid least) {
    double[] none = new double[point.length];
    Arrays.fill(none, -1);
    double ceiling = FIRST_FOCUS * (sphere.radius() - least.bound) / sphere.problem().n;
    load(
        sphere, new Branch(none, ridge, new Tuning(Double.MAX_VALUE, ceiling, 2 * least.rounding)));
    if (!climb(FOCUS_STEP)) {
      climb(1 / FOCUS_STEP);
    }
    // Below a branch there is less room, and T is to shrink with it.
    tuning = new Tuning(tuning.ceiling * open.n / radius(), tuning.ceiling, tuning.rounding);
    return nodes;
  }

  /** Multiplies T by a factor for as long as that shrinks a large tree; false if it never did. */
  private boolean climb(double factor) {
    for (int step = 0; step < MAX_STEPS && nodes > partNodes(); step++) {
      double fewest = nodes;
      Tuning former = tuning;
      double[] ridge = tuner.ridge.clone();
      tuning = new Tuning(former.focus, factor * former.ceiling, former.rounding);
      tune();
      if (nodes > fewest) {
        tuning = former;
        System.arraycopy(ridge, 0, tuner.ridge, 0, open.n);
        tuner.posterior.compute(normal, open.n, tuner.ridge);
        factor();
        return step > 0;
      }
    }
    return true;
  }

  private void load(Sphere sphere, Branch branch) {
    this.sphere = sphere;
    BoxProblem whole = sphere.problem();
    open.copyOf(whole, whole.m, 0);
    for (int j = 0; j < whole.n; j++) {
      point[j] = branch.values[j];
      if (point[j] >= 0) {
        Vectors.subtract(open.y, point[j], whole.a[j], 0, whole.m);
      } else {
        System.arraycopy(whole.a[j], 0, open.a[open.n], 0, whole.m);
        open.width[open.n] = whole.width[j];
        tuner.ridge[open.n] = branch.ridge[j];
        places[open.n++] = j;
      }
    }
    normal.form(open);
    tuning = branch.tuning;
    tune();
  }

  private void tune() {
    tuner.tune(normal, open, requireNonNull(sphere).radius(), tuning.focus, tuning.ceiling);
    factor();
  }

  private void factor() {
    ellipsoid.takeTuned(normal, open, tuner);
    search.load();
    nodes = search.estimateNodes(SAMPLES, radius());
  }

  /** Offers the sphere what a beam finds below an objective, before a search of so many nodes. */
  void guess(double objective, double work, NodeBudget budget) {
    double beamNodes = Math.min(BEAM_SHARE * work, (double) budget.left() / 4);
    int branches = (int) Math.min(MAX_BEAM, beamNodes / open.n);
    if (branches > 1) {
      double radius = radius(objective);
      Leaf leaf =
          (x, cost) -> {
            reached(x, cost);
            return Math.min(radius, cost);
          };
      search.keepBest(branches, radius, leaf, budget);
    }
  }

  /** Offers the sphere every point inside its radius; false if the budget ran out. */
  boolean search(NodeBudget budget) {
    Sphere whole = requireNonNull(sphere);
    if (whole.wantsRivals()) {
      return search.search(radius(), this, budget);
    }
    return finishes(budget) || SplitSearch.search(split(), whole, budget);
  }

  private boolean finishes(NodeBudget budget) {
    return nodes <= partNodes()
        && SplitSearch.finishes(partNodes(), budget, () -> search.search(radius(), this, budget));
  }

  private double tuningNodes() {
    return TUNING * open.n * open.n * open.n;
  }

  /** Past this many nodes, a tree repays being tuned several times more. */
  private double partNodes() {
    return Math.max(SplitSearch.PART_NODES, TUNINGS_PER_PART * tuningNodes());
  }

  /** The subtrees below the top few levels, which between them hold all the wanted points. */
  List<Part> split() {
    double[] ridge = new double[point.length];
    for (int j = 0; j < open.n; j++) {
      ridge[places[j]] = tuner.ridge[j];
    }
    List<Part> parts = new ArrayList<>();
    search.listBranches(
        LEAST_BRANCHES,
        radius(),
        levels -> parts.add(new Branch(place(levels).clone(), ridge, tuning)));
    return parts;
  }

  @Override
  public double reached(double[] x, double cost) {
    requireNonNull(sphere).offer(place(x));
    return radius();
  }

  private double[] place(double[] levels) {
    for (int k = 0; k < open.n; k++) {
      point[places[ellipsoid.factor.order[k]]] = levels[k];
    }
    return point;
  }

  private double radius() {
    return radius(requireNonNull(sphere).radius());
  }

  private double radius(double objective) {
    return objective - ellipsoid.bound + ellipsoid.rounding + tuning.rounding;
  }
}
