package mimosim.detector.internal.points;

import java.util.Arrays;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.soft.AxisPriors;
import mimosim.detector.internal.soft.SoftSolver;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.tree.NodeBudget;

/** K-best detection on the {@link PointTree}: each level keeps the k cheapest branches. */
public final class PointKBest implements Solver, SoftSolver {
  private final int k;
  private final PointTree tree;
  private double[] prices = {};
  private double[][] branches = {};
  private double[][] children = {};
  private double[] costs = {};
  private int count;

  /** The children that are kept so far, as a heap with the dearest on top. */
  private double[] keys = {};

  private long[] origins = {};

  /** Makes room for problems up to the given size. */
  public PointKBest(int maxRows, int maxColumns, int k) {
    this.k = k;
    tree = new PointTree(maxRows, maxColumns);
  }

  @Override
  public Verdict solve(BoxProblem problem, double noiseStd, double[] x, NodeBudget budget) {
    tree.build(problem, noiseStd, null);
    boolean withinBudget = search(budget);
    tree.unsort(problem, branches[Vectors.indexOfLeast(costs, 0, count)], x);
    return withinBudget ? Verdict.HEURISTIC : Verdict.CUT_SHORT;
  }

  @Override
  public boolean weigh(
      BoxProblem problem,
      double noiseStd,
      AxisPriors priors,
      double[][] weights,
      NodeBudget budget) {
    tree.build(problem, noiseStd, priors);
    boolean withinBudget = search(budget);
    for (int i = 0; i < count; i++) {
      tree.note(branches[i], costs[i], weights);
    }
    return withinBudget;
  }

  @Override
  public long iterations() {
    return 0;
  }

  /** Once the budget is spent, one branch goes on, so that there is an answer. */
  private boolean search(NodeBudget budget) {
    int size = tree.values(0);
    int room = (int) Math.min(k, StrictMath.pow(size, tree.depth));
    if (branches.length < room || branches[0].length < tree.depth) {
      branches = new double[room][tree.depth];
      children = new double[room][tree.depth];
      costs = new double[room];
      keys = new double[room];
      origins = new long[room];
    }
    prices = Vectors.sized(prices, size);
    count = 1;
    costs[0] = 0;
    boolean withinBudget = true;
    for (int level = tree.depth - 1; level >= 0; level--) {
      withinBudget &= budget.spend((long) count * size);
      expand(level, (int) Math.min(withinBudget ? k : 1, (long) count * size));
    }
    return withinBudget;
  }

  private void expand(int level, int kept) {
    int size = prices.length;
    Arrays.fill(keys, 0, kept, Double.POSITIVE_INFINITY);
    for (int parent = 0; parent < count; parent++) {
      if (costs[parent] < keys[0]) {
        tree.price(level, branches[parent], costs[parent], prices);
        for (int point = 0; point < size; point++) {
          if (prices[point] < keys[0]) {
            replaceDearest(prices[point], (long) parent * size + point, kept);
          }
        }
      }
    }
    for (int i = 0; i < kept; i++) {
      System.arraycopy(branches[(int) (origins[i] / size)], 0, children[i], 0, tree.depth);
      children[i][level] = (double) (origins[i] % size);
      costs[i] = keys[i];
    }
    double[][] parents = branches;
    branches = children;
    children = parents;
    count = kept;
  }

  private void replaceDearest(double key, long origin, int kept) {
    int at = 0;
    for (int child = 1; child < kept; child = 2 * at + 1) {
      child += child + 1 < kept && keys[child + 1] > keys[child] ? 1 : 0;
      if (keys[child] <= key) {
        break;
      }
      keys[at] = keys[child];
      origins[at] = origins[child];
      at = child;
    }
    keys[at] = key;
    origins[at] = origin;
  }
}
