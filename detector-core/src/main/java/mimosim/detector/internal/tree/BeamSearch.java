package mimosim.detector.internal.tree;

import java.util.Arrays;
import java.util.function.Supplier;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;

/**
 * Goes down a box tree level by level with a limited number of branches: either the cheapest, which
 * is K-best detection (Guo and Nilsson 2006), or an even sample, which estimates the size of the
 * tree (Knuth 1975; Rubinstein 2013).
 *
 * <p>D. E. Knuth, "Estimating the efficiency of backtrack programs", Mathematics of Computation
 * 29(129), 1975.
 *
 * <p>R. Rubinstein, "Stochastic enumeration method for counting NP-hard problems", 2013.
 *
 * <p>Z. Guo and P. Nilsson, "Algorithm and implementation of the K-best sphere decoding for MIMO
 * detection", IEEE Journal on Selected Areas in Communications 24(3), 491–503, 2006.
 */
public final class BeamSearch {
  /** A sample looks at no more values of one branch than this, however wide the box. */
  private static final int MAX_SAMPLED_VALUES = 64;

  private static final double GOLDEN_RATIO = 0.618033988749895;

  private final BoxLevel[] cursors;
  private final int[] heap;

  /** Per branch: below the current level its right-hand sides, from there up its values. */
  private double[][] branches;

  private double[][] children;
  private double[] costs;
  private double[] childCosts;
  private int count;
  private int childCount;

  /** Makes room for so many unknowns and branches. */
  public BeamSearch(int maxColumns, int maxBranches) {
    this(maxColumns, maxBranches, BoxLevel::new);
  }

  /** The same, for a tree whose levels price their values in another way. */
  public BeamSearch(int maxColumns, int maxBranches, Supplier<BoxLevel> levels) {
    cursors = new BoxLevel[maxBranches];
    Arrays.setAll(cursors, i -> levels.get());
    heap = new int[maxBranches];
    branches = new double[maxBranches][maxColumns];
    children = new double[maxBranches][maxColumns];
    costs = new double[maxBranches];
    childCosts = new double[maxBranches];
  }

  /**
   * Keeps the k cheapest branches at each level, and hands the cheapest point to the leaf. Once the
   * budget is spent it keeps one, so that it always ends on a point, and returns false.
   */
  public boolean keepBest(BoxProblem triangle, int k, Leaf leaf, NodeBudget budget) {
    return keepBest(triangle, k, 1, leaf, budget);
  }

  /** The same, but hands on so many of the cheapest points, at most k. */
  public boolean keepBest(BoxProblem triangle, int k, int points, Leaf leaf, NodeBudget budget) {
    start(triangle);
    boolean withinBudget = true;
    for (int level = triangle.n - 1; level >= 0; level--) {
      for (int i = 0; i < count; i++) {
        enter(triangle, level, i);
        heap[i] = i;
      }
      for (int i = count / 2 - 1; i >= 0; i--) {
        siftDown(i, count);
      }
      int open = count;
      do {
        withinBudget &= budget.spendOne();
        addChild(triangle, level, heap[0]);
        if (cursors[heap[0]].priceNext(Double.MAX_VALUE) == 0) {
          heap[0] = heap[--open];
        }
        siftDown(0, open);
      } while (open > 0 && childCount < (level > 0 ? k : points) && withinBudget);
      descend();
    }
    for (int i = 0; i < count; i++) {
      leaf.reached(branches[i], costs[i]);
    }
    return withinBudget;
  }

  /**
   * The nodes that keeping k branches and one point takes, which no number but the widths decides.
   */
  public static long nodes(BoxProblem triangle, int k) {
    long nodes = 1;
    long branches = 1;
    for (int level = triangle.n - 1; level > 0; level--) {
      branches = Math.min(k, branches * (triangle.width[level] + 1L));
      nodes += branches;
    }
    return nodes;
  }

  /** Estimates the number of nodes inside a squared radius, from a sample of so many branches. */
  public double estimateNodes(BoxProblem triangle, double radius, int samples) {
    start(triangle);
    double nodes = 0;
    double weight = 1;
    for (int level = triangle.n - 1; level >= 0 && count > 0; level--) {
      int inside = 0;
      for (int i = 0; i < count; i++) {
        int values = enter(triangle, level, i).nextCost < radius ? 1 : 0;
        while (values > 0 && values < MAX_SAMPLED_VALUES && cursors[i].priceNext(radius) == 1) {
          values++;
        }
        heap[i] = values;
        inside += values;
      }
      nodes += weight * Math.max(inside, count);
      double stride = Math.max(1, (double) inside / samples);
      weight *= stride;
      // The same offset at every level would always favour the cheapest branch.
      double offset = (level + 1) * GOLDEN_RATIO % 1;
      int seen = 0;
      for (int i = 0; i < count; i++) {
        enter(triangle, level, i);
        for (int value = 0; value < heap[i]; value++) {
          if (++seen > (childCount + offset) * stride) {
            addChild(triangle, level, i);
          }
          cursors[i].priceNext(radius);
        }
      }
      descend();
    }
    return nodes;
  }

  private void start(BoxProblem triangle) {
    System.arraycopy(triangle.y, 0, branches[0], 0, triangle.n);
    costs[0] = 0;
    count = 1;
    childCount = 0;
  }

  private BoxLevel enter(BoxProblem triangle, int level, int branch) {
    BoxLevel cursor = cursors[branch];
    cursor.load(triangle, level);
    cursor.nextValue = cursor.enter(branches[branch][level], costs[branch]);
    cursor.nextCost = cursor.cost(cursor.nextValue);
    return cursor;
  }

  private void addChild(BoxProblem triangle, int level, int branch) {
    double[] child = children[childCount];
    System.arraycopy(branches[branch], 0, child, 0, triangle.n);
    child[level] = cursors[branch].nextValue;
    Vectors.subtract(child, child[level], triangle.a[level], 0, level);
    childCosts[childCount++] = cursors[branch].nextCost;
  }

  private void descend() {
    double[][] spare = branches;
    branches = children;
    children = spare;
    double[] spareCosts = costs;
    costs = childCosts;
    childCosts = spareCosts;
    count = childCount;
    childCount = 0;
  }

  private void siftDown(int from, int size) {
    int moved = heap[from];
    int at = from;
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size) {
        child += Vectors.isBelow(cursors[heap[child + 1]].nextCost, cursors[heap[child]].nextCost);
      }
      if (cursors[moved].nextCost <= cursors[heap[child]].nextCost) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = moved;
  }
}
