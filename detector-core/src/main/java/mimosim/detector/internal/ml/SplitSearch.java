package mimosim.detector.internal.ml;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.threads.Crew;
import mimosim.detector.internal.threads.Pipeline;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * Searches a large tree part by part, on the threads of the caller's {@link Crew} if it has one.
 *
 * <p>A part starts from the radius and the budget as they stand when it is issued, and hears
 * nothing of the others. Parts are issued depth first, their findings are taken in the order of
 * issue, and how many are under way depends only on the nodes spent. So the point and the count of
 * nodes are the same on any number of threads.
 */
final class SplitSearch {
  /** A subtree. It shares nothing that changes with another, so any thread may search it. */
  interface Part {
    /**
     * Offers the sphere every point of the subtree inside its radius, but for those in the smaller
     * parts that it returns, the most promising first. If it spends the whole budget, it may have
     * left out others.
     */
    List<Part> search(Sphere sphere, NodeBudget budget);
  }

  /** A part that is expected to have fewer nodes than this is never split. */
  static final double PART_NODES = 2e5;

  /** One that is searched whole is split after all once it has this many times too many. */
  private static final int OVERRUN = 16;

  /**
   * Parts under way miss each other's points. So there is one more of them for every so many nodes
   * that have been searched, which keeps what is lost to a small share.
   */
  private static final long NODES_PER_PART_UNDER_WAY = (long) (4 * PART_NODES);

  private static final int MAX_UNDER_WAY = 256;

  /** What the search of one part is given, and what it leaves. */
  private static final class Findings {
    final int[] path;
    final Sphere sphere;
    final NodeBudget budget = new NodeBudget();
    List<Part> rest = List.of();

    Findings(int[] path, Sphere sphere, long nodes) {
      this.path = path;
      this.sphere = sphere;
      budget.reset(nodes);
    }

    Findings search(Part part) {
      rest = part.search(sphere, budget);
      return this;
    }
  }

  private SplitSearch() {}

  /** Runs a search in one piece, unless it has far more than so many nodes; true if it finished. */
  static boolean finishes(double nodes, NodeBudget budget, BooleanSupplier search) {
    long limit = budget.narrow((long) (OVERRUN * nodes));
    boolean finished = search.getAsBoolean();
    budget.restore(limit);
    return finished;
  }

  /** Offers the sphere every point of the parts inside its radius; false if the budget ran out. */
  static boolean search(List<Part> parts, Sphere sphere, NodeBudget budget) {
    // Parts that are called off may still be running when the caller takes its next problem.
    BoxProblem problem = new BoxProblem(sphere.problem().m, sphere.problem().n);
    problem.copyOf(sphere.problem(), sphere.problem().m, sphere.problem().n);
    NavigableMap<int[], Part> open = new TreeMap<>(Arrays::compare);
    place(parts, new int[0], open);
    long start = budget.spent();
    try (Pipeline<Findings> underWay = new Pipeline<>(Crew.current())) {
      while (budget.left() > 0) {
        long window = 1 + (budget.spent() - start) / NODES_PER_PART_UNDER_WAY;
        while (underWay.size() < Math.min(window, MAX_UNDER_WAY) && !open.isEmpty()) {
          Map.Entry<int[], Part> next = open.pollFirstEntry();
          Findings findings = new Findings(next.getKey(), sphere.share(problem), budget.left());
          underWay.add(() -> findings.search(next.getValue()));
        }
        if (underWay.size() == 0 || sphere.radius() < 0) {
          return true;
        }
        Findings findings = underWay.take();
        sphere.bestTwo.merge(findings.sphere.bestTwo);
        budget.spend(findings.budget.spent());
        place(findings.rest, findings.path, open);
      }
      return false;
    }
  }

  /** A part's path is its rank in each split that led to it, which sorts parts depth first. */
  private static void place(List<Part> parts, int[] above, Map<int[], Part> open) {
    for (int rank = 0; rank < parts.size(); rank++) {
      int[] path = Arrays.copyOf(above, above.length + 1);
      path[above.length] = rank;
      open.put(path, parts.get(rank));
    }
  }
}
