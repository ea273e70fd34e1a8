package mimosim.detector.internal.ml;

import static mimosim.detector.internal.ml.PackedTree.LANES;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.tree.Leaf;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * The walks through a large box tree, which go by whole {@link Frontier}s of a {@link PackedTree}.
 * A node takes a fraction of its time in a depth-first search, but the tables must be made first
 * and leaves come late. A node is a branch that is expanded.
 */
final class BreadthSearch {
  private static final double GOLDEN_RATIO = 0.618033988749895;

  private final BoxProblem triangle;
  private final PackedTree tree;
  private final Frontier[] frontiers;
  private final double[] x;

  /** Follows a triangle, which must be {@linkplain #load loaded} after each change. */
  BreadthSearch(BoxProblem triangle) {
    this.triangle = triangle;
    tree = new PackedTree(triangle);
    x = new double[triangle.width.length];
    frontiers = new Frontier[x.length + 1];
  }

  void load() {
    tree.load();
    for (int depth = 0; depth <= triangle.n; depth++) {
      if (frontiers[depth] == null || frontiers[depth].paths.length != tree.words(depth)) {
        frontiers[depth] = new Frontier(tree.words(depth));
      }
    }
  }

  /** Hands every point inside the squared radius to the leaf; false if the budget ran out. */
  boolean search(double radius, Leaf leaf, NodeBudget budget) {
    start();
    int n = triangle.n;
    // Branches wait until they fill the lanes, or until none are left above them.
    int top = 0;
    int depth = 0;
    while (top < n && radius > 0) {
      int lanes = Math.min(LANES, frontiers[depth].count);
      if (!budget.spend(lanes)) {
        return false;
      }
      tree.expand(
          depth, frontiers[depth], lanes, frontiers[depth + 1], radius, /* weighted= */ false);
      radius = handOver(radius, leaf);
      while (top < n && frontiers[top].count == 0) {
        top++;
      }
      depth = Math.max(top, depth + 1);
      while (depth > top && frontiers[depth].count < LANES) {
        depth--;
      }
    }
    return true;
  }

  /** The same, but only for the cheapest so many branches of each level: K-best detection. */
  void keepBest(int branches, double radius, Leaf leaf, NodeBudget budget) {
    start();
    double cut = radius;
    for (int depth = 0; depth < triangle.n; depth++) {
      if (frontiers[depth].count == 0 || !budget.spend(frontiers[depth].count)) {
        return;
      }
      // Children that are far dearer than the last level's dearest would only be dropped again.
      cut = Math.min(radius, cut + radius / triangle.n);
      descend(depth, cut, /* weighted= */ false);
      if (frontiers[depth + 1].count > branches) {
        cut = frontiers[depth + 1].keepCheapest(branches);
      }
    }
    handOver(radius, leaf);
  }

  /** Estimates the nodes of a search from an even sample of so many branches of each level. */
  double estimateNodes(int samples, double radius) {
    start();
    double nodes = 0;
    frontiers[0].weights[0] = 1;
    for (int depth = 0; depth < triangle.n && frontiers[depth].count > 0; depth++) {
      Frontier frontier = frontiers[depth];
      for (int i = 0; i < frontier.count; i++) {
        nodes += frontier.weights[i];
      }
      frontier.keepSample(samples, radius, depth * GOLDEN_RATIO % 1);
      descend(depth, radius, /* weighted= */ true);
    }
    return nodes;
  }

  /**
   * Lists, cheapest first, the branches inside the squared radius at the first depth that has so
   * many, short of the leaves. Each is a point with −1 at the levels that are still open.
   */
  void listBranches(int least, double radius, Consumer<double[]> branches) {
    start();
    int depth = 0;
    while (depth < triangle.n - 1 && frontiers[depth].count < least) {
      descend(depth++, radius, /* weighted= */ false);
    }
    Frontier frontier = frontiers[depth];
    Arrays.fill(x, -1);
    for (int branch :
        IntStream.range(0, frontier.count)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> frontier.costs[i]))
            .toList()) {
      tree.unpack(frontier, branch, depth, x);
      branches.accept(x);
    }
  }

  private void start() {
    for (int depth = 0; depth <= triangle.n; depth++) {
      frontiers[depth].count = depth == 0 ? 1 : 0;
    }
  }

  private void descend(int depth, double radius, boolean weighted) {
    Frontier parents = frontiers[depth];
    while (parents.count > 0) {
      tree.expand(
          depth, parents, Math.min(LANES, parents.count), frontiers[depth + 1], radius, weighted);
    }
  }

  private double handOver(double radius, Leaf leaf) {
    Frontier leaves = frontiers[triangle.n];
    for (int i = 0; i < leaves.count; i++) {
      if (leaves.costs[i] < radius) {
        tree.unpack(leaves, i, triangle.n, x);
        radius = leaf.reached(x, leaves.costs[i]);
      }
    }
    leaves.count = 0;
    return radius;
  }
}
