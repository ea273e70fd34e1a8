package mimosim.simulation.internal.rare;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import mimosim.detector.internal.box.NormalEquations;

/**
 * The nearest pairs over all of a channel's matrices, found by a sphere search whose radius shrinks
 * as the list fills (Schnorr and Euchner 1994). At high SNR they make nearly every error on fixed
 * matrices, and no random draw could be relied on to find them.
 *
 * <p>C. P. Schnorr and M. Euchner, "Lattice basis reduction: improved practical algorithms and
 * solving subset sum problems", Mathematical Programming 66, 181–199, 1994.
 */
final class NearPairs {
  private static final int MOST = 8192;

  private final int levels;
  private final Queue<Pair> farthestFirst =
      new PriorityQueue<>(Comparator.comparingDouble((Pair pair) -> -pair.distance));
  private double radius = Double.POSITIVE_INFINITY;
  private long budget;

  /** Takes the most steps of arithmetic that it may spend, beyond what each matrix brings. */
  NearPairs(int levels, long budget) {
    this.levels = levels;
    this.budget = budget;
  }

  /** Takes in the pairs of one matrix. */
  void add(int matrix, Distance distance) {
    budget += 200L * distance.axes * distance.axes;
    new Search(matrix, distance).descend(distance.axes - 1, 0, true);
  }

  private final class Search {
    private final int matrix;
    private final Distance distance;
    private final Distance.Triangle triangle;
    private final int[] d;

    Search(int matrix, Distance distance) {
      this.matrix = matrix;
      this.distance = distance;
      triangle = distance.factor(NormalEquations.LEAST_RIDGE * distance.scale);
      d = new int[distance.axes];
    }

    /** While all levels above are 0, only upward steps are tried, as d stands for −d too. */
    void descend(int level, double spent, boolean allZero) {
      if (level < 0) {
        if (!allZero) {
          keep(new Pair(matrix, d, distance.of(d)));
          budget -= 4L * d.length * d.length;
        }
        return;
      }
      budget -= 8 + d.length - level;
      double centre = triangle.centre(level, d);
      int least = allZero ? 0 : 1 - levels;
      int up = (int) Math.max(least, Math.min(levels - 1, Math.ceil(centre)));
      for (int down = up - 1; isComplete() && (down >= least || up < levels); ) {
        int step = down < least || (up < levels && up - centre <= centre - down) ? up++ : down--;
        double offset = triangle.diagonal(level) * (step - centre);
        if (spent + offset * offset >= radius) {
          return;
        }
        d[triangle.axis(level)] = step;
        descend(level - 1, spent + offset * offset, allZero && step == 0);
      }
    }
  }

  private void keep(Pair pair) {
    farthestFirst.add(pair);
    if (farthestFirst.size() > MOST) {
      farthestFirst.remove();
      // Ties with the farthest are countless on a matrix such as the identity.
      radius = (1 - 1e-9) * farthestFirst.element().distance;
    }
  }

  /** Whether the search has stayed within its budget, so that no nearer pair was passed over. */
  boolean isComplete() {
    return budget > 0;
  }

  /** No pair that is left out is nearer; infinite if none is left out. */
  double radius() {
    return isComplete() ? radius : Math.min(radius, farthestFirst.element().distance);
  }

  List<Pair> pairs() {
    return List.copyOf(farthestFirst);
  }
}
