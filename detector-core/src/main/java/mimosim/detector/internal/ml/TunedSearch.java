package mimosim.detector.internal.ml;

import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.iadmm.Dts;
import mimosim.detector.internal.solver.ExactSolver;
import mimosim.detector.internal.tree.NodeBudget;
import org.jspecify.annotations.Nullable;

/**
 * The exact search for any problem. It looks for the best point inside a trial radius, and widens
 * the radius until there is one.
 *
 * <p>The noise level only picks the first radius. The answer rests on one thing: a search that ran
 * to its end at a radius no smaller than the incumbent's.
 */
final class TunedSearch implements ExactSolver {
  /** The first squared radius, as a multiple of the expected noise energy. */
  private static final double FIRST_RADIUS = 1.4;

  /** Past this many nodes, a tree is worth tuning again for a much better incumbent. */
  private static final double LARGE_TREE = 2e4;

  /** Past this many nodes, it is worth asking whether rounding is what makes the tree large. */
  private static final double VAST_TREE = 1e6;

  /** Before a large tree, a radius smaller by this factor is tried, in case the noise is less. */
  private static final double PROBE = 8;

  private static final int MAX_PROBES = 6;

  /** The stated noise is plausible if its radius is below this multiple of the first incumbent. */
  private static final double PLAUSIBLE_RADIUS = 4;

  /** {@link #LARGE_TREE} for probing, where nothing speaks against the stated noise. */
  private static final double LARGE_PLAUSIBLE_TREE = 50 * LARGE_TREE;

  /** Below this many nodes per unknown, a search is hardly more than one descent. */
  private static final int TINY_TREE_PER_UNKNOWN = 4;

  // How a radius that held no point grows: the dearer its tree, the more an overshoot costs.
  private static final double TINY_TREE_GROWTH = 4;
  private static final double SMALL_TREE_GROWTH = 2;
  private static final double DEAR_TREE_GROWTH = 1.3;

  /** A large tree this close to the incumbent's would, if empty, be searched twice for nothing. */
  private static final double NEARLY = 1.15;

  // The least gap that grows is the lower bound, kept from 1/FINE to 1/COARSE of the room above it.
  private static final double FINE = 1e5;
  private static final double COARSE = 16;

  private final NormalEquations normal;
  private final Sphere sphere;
  private final TreeChooser trees;

  /** What the present problem was handed over to, if it was. */
  private @Nullable Dts dts;

  TunedSearch(int maxRows, int maxColumns) {
    normal = new NormalEquations(maxRows, maxColumns);
    sphere = new Sphere(maxColumns);
    trees = new TreeChooser(maxRows, maxColumns, normal, sphere);
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    normal.form(problem);
    sphere.start(problem);
    // The noise cannot be much more than what the midpoint of the box leaves unexplained.
    double noise = Math.min(noiseStd * noiseStd, normal.energy / problem.m);
    trees.start(problem, noise, budget);
    dts = isTooCoarse(problem.n) ? new Dts(problem.m, problem.n) : null;
    if (dts != null && !sphere.isPerfect()) {
      return dts.solve(problem, noiseStd, x, budget);
    } else if (dts != null) {
      dts.adopt(problem, sphere.best.x);
    }
    double first = noise > 0 ? FIRST_RADIUS * problem.m * noise : sphere.best.cost / 1024;
    boolean proven = widen(problem, Math.max(first, trees.ellipsoid().rounding), budget);
    if (!proven && dts != null) {
      return dts.solve(problem, noiseStd, x, budget);
    }
    System.arraycopy(sphere.best.x, 0, x, 0, problem.n);
    return Verdict.ofSearch(proven);
  }

  @Override
  public boolean listRivals(BoxProblem problem, double margin, Rivals rivals, NodeBudget budget) {
    if (dts != null) {
      return dts.listRivals(problem, margin, rivals, budget);
    }
    // The trees widen their radius for rounding, so a finished search has met every rival.
    if (!sphere.isPerfect() && sphere.bestTwo.isClear(margin)) {
      return true;
    }
    sphere.listRivals(margin, rivals);
    while (budget.left() > 0 && sphere.radius() >= 0) {
      trees.prepare(problem, budget);
      if (trees.search(budget)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public double neglected() {
    return dts == null ? 0 : dts.neglected();
  }

  /** In a vast box the normal equations cannot tell neighbouring points apart, but QR can. */
  private boolean isTooCoarse(int n) {
    double step = Double.MAX_VALUE;
    for (int j = 0; j < n; j++) {
      step = Math.min(step, normal.gram[j][j]);
    }
    return trees.ellipsoid().rounding > 1e-4 * Math.max(step, sphere.best.cost);
  }

  /** Nearly dependent columns hide from the normal equations what QR sees. If so, readies DTS. */
  private boolean isMostlyRounding(BoxProblem problem) {
    if (sphere.best.cost < LatticeTree.ROUNDING_GROWTH * trees.ellipsoid().rounding) {
      Dts candidate = new Dts(problem.m, problem.n);
      dts = candidate.hasFullRank(problem) ? candidate : null;
    }
    return dts != null;
  }

  /**
   * Probes down from the first radius while its tree is large, then searches ever wider radii until
   * one holds the incumbent. Returns false if the budget ran out, or the problem is better left to
   * {@link #dts}.
   */
  private boolean widen(BoxProblem problem, double first, NodeBudget budget) {
    sphere.trial = first;
    boolean plausible = first < PLAUSIBLE_RADIUS * sphere.best.cost;
    int probesLeft = MAX_PROBES;
    while (!sphere.isPerfect()) {
      if (budget.left() == 0) {
        return false;
      }
      sphere.retuneBelow = 0;
      // Preparing may find a better incumbent, and so shrink the sphere's radius.
      double tunedRadius = sphere.radius();
      double nodes = trees.prepare(problem, budget);
      double bound = Math.max(0, trees.ellipsoid().bound);
      if (probesLeft > 0 && isWorthProbing(nodes, bound, plausible)) {
        probesLeft--;
        sphere.trial = narrower(bound);
        continue;
      }
      probesLeft = 0;
      if (nodes > VAST_TREE && isMostlyRounding(problem)) {
        return false;
      }
      if (searchToEnd(nodes, bound, tunedRadius, budget)) {
        if (sphere.best.cost <= sphere.trial) {
          return true;
        }
        boolean probedTooFar = plausible && sphere.trial < first / 2;
        sphere.trial = probedTooFar ? undoProbe(first) : wider(bound, growth(nodes, problem.n));
        if (nodes > LARGE_TREE && sphere.best.cost < NEARLY * sphere.trial) {
          sphere.trial = Math.max(sphere.trial, sphere.best.cost);
        }
      }
    }
    return true;
  }

  private static boolean isWorthProbing(double nodes, double bound, boolean plausible) {
    return nodes > (plausible && bound == 0 ? LARGE_PLAUSIBLE_TREE : LARGE_TREE);
  }

  /** A probe's radius, which must stay above the lower bound to hold a point. */
  private double narrower(double bound) {
    return bound == 0 ? sphere.radius() / PROBE : halfway(bound, sphere.radius());
  }

  private double undoProbe(double first) {
    return Math.min(first, PROBE * sphere.trial);
  }

  /** Returns false if the search gave up, or a large one was called off for a better incumbent. */
  private boolean searchToEnd(double nodes, double bound, double tunedRadius, NodeBudget budget) {
    sphere.retuneBelow =
        nodes > LARGE_TREE ? Math.min(tunedRadius, halfway(bound, tunedRadius)) : 0;
    return trees.search(budget) && !sphere.wantsRetuning();
  }

  private double growth(double nodes, int unknowns) {
    if (nodes < TINY_TREE_PER_UNKNOWN * unknowns) {
      return TINY_TREE_GROWTH;
    }
    return nodes < trees.reductionNodes() ? SMALL_TREE_GROWTH : DEAR_TREE_GROWTH;
  }

  /** Grows what the trial radius has beyond the lower bound, and never by next to nothing. */
  private double wider(double bound, double growth) {
    double room = sphere.best.cost - bound;
    double leastGap = Math.max(room / FINE, Math.min(room / COARSE, bound));
    double gap = Math.max(sphere.trial - bound, leastGap);
    return Math.max(Math.nextUp(sphere.trial), Math.max(sphere.trial, bound) + gap * (growth - 1));
  }

  private static double halfway(double from, double to) {
    return 0.5 * (from + to);
  }
}
