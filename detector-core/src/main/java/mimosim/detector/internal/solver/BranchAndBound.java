package mimosim.detector.internal.solver;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.tree.NodeBudget;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound in exact arithmetic (Land and Doig 1960; Dakin 1965): a box whose {@link
 * ExactRelaxation} leaves room for a better point is split in two. It dives from the box with the
 * least bound, and splits the largest columns first, which settles one scale after another.
 *
 * <p>A. H. Land and A. G. Doig, "An automatic method of solving discrete programming problems",
 * Econometrica 28(3), 497–520, 1960.
 *
 * <p>R. J. Dakin, "A tree-search algorithm for mixed integer programming problems", The Computer
 * Journal 8(3), 250–255, 1965.
 */
final class BranchAndBound {
  /** With this many bounds of unknowns waiting, it goes depth first, which needs no more memory. */
  private static final int MAX_WAITING = 1 << 19;

  /** The work of a term of AᵀA in nodes, and of setting up an entry in terms. */
  private static final int TERM = 2;

  private static final int ENTRY = 64;

  private static final class Part {
    final int[] lower;
    final int[] upper;
    final BigInteger bound;

    Part(int[] lower, int[] upper, BigInteger bound) {
      this.lower = lower.clone();
      this.upper = upper.clone();
      this.bound = bound;
    }
  }

  private final ExactIncumbent exactBest;
  private final int n;
  private final int widest;
  private final Queue<Part> waiting = new PriorityQueue<>(Comparator.comparing(part -> part.bound));
  private final Deque<Part> dive = new ArrayDeque<>();
  private long setUp;
  private @Nullable ExactRelaxation relaxation;

  BranchAndBound(ExactIncumbent exactBest, BoxProblem problem) {
    this.exactBest = exactBest;
    n = problem.n;
    int[] width = Arrays.copyOf(problem.width, n);
    widest = Arrays.stream(width).max().orElseThrow();
    setUp = (long) TERM * n * n * (problem.m + ENTRY);
    dive.push(new Part(new int[n], width, BigInteger.ZERO));
  }

  /** Makes the exact incumbent the optimum. If the budget runs out first, a later call goes on. */
  boolean search(NodeBudget budget) {
    if (relaxation == null) {
      long paid = Math.min(setUp, budget.left());
      budget.spend(paid);
      setUp -= paid;
      if (setUp > 0) {
        return exactBest.isPerfect();
      }
      BigInteger[][] a = new BigInteger[n][];
      Arrays.setAll(a, exactBest::column);
      relaxation = new ExactRelaxation(a, exactBest.y(), widest, exactBest.best);
    }
    while (!dive.isEmpty() || !waiting.isEmpty()) {
      Part part = dive.isEmpty() ? waiting.remove() : dive.pop();
      if (isOpen(part.bound)) {
        BigInteger bound = relaxation.bound(part.lower, part.upper, exactBest.objective, budget);
        if (budget.left() == 0) {
          dive.push(part);
          return false;
        }
        if (isOpen(bound)) {
          split(relaxation, part, bound.max(part.bound), budget);
        }
      }
    }
    return true;
  }

  private boolean isOpen(BigInteger bound) {
    return bound.compareTo(exactBest.objective) < 0 && !exactBest.isPerfect();
  }

  private void split(ExactRelaxation real, Part part, BigInteger bound, NodeBudget budget) {
    double[] rounded = new double[exactBest.best.length];
    int chosen = -1;
    for (int j = 0; j < n; j++) {
      rounded[j] = real.nearest(j);
      if (part.lower[j] < part.upper[j] && (chosen < 0 || goesBefore(real, j, chosen))) {
        chosen = j;
      }
    }
    exactBest.offer(rounded);
    budget.spend(exactBest.price());
    if (chosen < 0 || !isOpen(bound)) {
      return;
    }
    int cut = Math.min(real.floor(chosen), part.upper[chosen] - 1);
    Part below = new Part(part.lower, part.upper, bound);
    Part above = new Part(part.lower, part.upper, bound);
    below.upper[chosen] = cut;
    above.lower[chosen] = cut + 1;
    boolean down = rounded[chosen] <= cut;
    if (waiting.size() < MAX_WAITING / n) {
      waiting.add(down ? above : below);
    } else {
      dive.push(down ? above : below);
    }
    dive.push(down ? below : above);
  }

  /** Splitting at an unknown that sits on its bound would leave the minimiser where it is. */
  private static boolean goesBefore(ExactRelaxation real, int j, int other) {
    return real.isInside(j) == real.isInside(other)
        ? real.squaredNorm(j).compareTo(real.squaredNorm(other)) > 0
        : real.isInside(j);
  }
}
