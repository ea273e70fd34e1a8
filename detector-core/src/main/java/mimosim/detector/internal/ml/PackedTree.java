package mimosim.detector.internal.ml;

import java.util.Arrays;
import mimosim.detector.internal.box.BoxProblem;

/**
 * A box tree whose branches are expanded many at a time, in loops with no test to mispredict and no
 * step that waits for the one before. A value x at level k adds
 *
 * <pre>  (b − rₖₖx)² + dₖ x (widthₖ − x),  b = yₖ − Σ_{j&gt;k} rₖⱼxⱼ.</pre>
 *
 * Each byte of a path holds the values of a few levels, so b is a sum of one table entry per byte.
 * Depth 0 is the root, whose children fix the last level.
 */
final class PackedTree {
  /** The most branches that one call expands: enough to repay fetching the level's tables. */
  static final int LANES = 512;

  // Beyond these the tables would outgrow the cache.
  private static final int MAX_WIDTH = 63;
  private static final int MAX_BYTES = 64;
  private static final int MAX_LEVELS = 256;

  private final BoxProblem triangle;

  /** Per depth, the tables of the bytes above it, made when a branch first gets there. */
  private final double[][][] tables;

  private int tabulated;
  private int bits;
  private int levelsPerByte;

  // Per lane: b, the cost of its latest value, and twice its centre, rounded down and clipped.
  private final double[] sides = new double[LANES];
  private final double[] prices = new double[LANES];
  private final int[] twice = new int[LANES];

  /** The lanes whose latest value was inside the radius. */
  private final int[] live = new int[LANES];

  // Per centre, what the value of the present rank takes from b, adds to the cost and to the path.
  private final double[] steps = new double[2 * MAX_WIDTH + 1];
  private final double[] penalties = new double[2 * MAX_WIDTH + 1];
  private final long[] codes = new long[2 * MAX_WIDTH + 1];

  /** Follows a triangle, which must be {@linkplain #load loaded} after each change. */
  PackedTree(BoxProblem triangle) {
    this.triangle = triangle;
    tables = new double[triangle.width.length][0][];
  }

  /** Whether a problem's paths can be packed. */
  static boolean fits(BoxProblem problem) {
    int bits = bits(problem);
    return 1 << bits <= MAX_WIDTH + 1 && problem.n <= Math.min(MAX_LEVELS, MAX_BYTES * (8 / bits));
  }

  private static int bits(BoxProblem problem) {
    int all = 1;
    for (int j = 0; j < problem.n; j++) {
      all |= problem.width[j];
    }
    return Integer.SIZE - Integer.numberOfLeadingZeros(all);
  }

  void load() {
    bits = bits(triangle);
    levelsPerByte = 8 / bits;
    tabulated = 0;
  }

  /** The number of words in a path of this depth. */
  int words(int depth) {
    return depth == 0 ? 1 : (depth - 1) / levelsPerByte / 8 + 1;
  }

  private int shift(int depth) {
    return depth / levelsPerByte % 8 * 8 + depth % levelsPerByte * bits;
  }

  /** Writes the values of a branch to its levels of x. */
  void unpack(Frontier frontier, int branch, int depth, double[] x) {
    for (int above = 0; above < depth; above++) {
      long word = frontier.paths[words(above + 1) - 1][branch];
      x[triangle.n - 1 - above] = (int) (word >>> shift(above)) & ((1 << bits) - 1);
    }
  }

  /**
   * Replaces the last so many parents, at most {@link #LANES}, by their children inside a squared
   * radius.
   */
  void expand(
      int depth, Frontier parents, int lanes, Frontier children, double radius, boolean weighted) {
    parents.count -= lanes;
    int level = triangle.n - 1 - depth;
    sumSides(depth, parents, lanes);
    centre(level, lanes);
    int word = words(depth + 1) - 1;
    // A level that starts a word takes nothing over from the parent's last.
    long inherited = word < parents.paths.length ? -1 : 0;
    // The cost is convex in x, so a lane ends at its first value outside the radius.
    for (int rank = 0; rank <= triangle.width[level] && lanes > 0; rank++) {
      listValues(level, rank, shift(depth));
      lanes = price(parents.costs, parents.count, lanes, radius);
      children.reserve(lanes);
      addChildren(parents, lanes, children, inherited);
      for (int full = 0; full < word; full++) {
        gather(parents.paths[full], parents.count, lanes, children.paths[full], children.count);
      }
      for (int i = 0; weighted && i < lanes; i++) {
        children.weights[children.count + i] = parents.weights[parents.count + live[i]];
      }
      children.count += lanes;
    }
  }

  private void sumSides(int depth, Frontier parents, int lanes) {
    while (tabulated <= depth) {
      tabulate(tabulated++);
    }
    Arrays.fill(sides, 0, lanes, triangle.y[triangle.n - 1 - depth]);
    double[][] table = tables[depth];
    for (int at = 0; at * levelsPerByte < depth; at += 2) {
      subtractPair(
          table[at], table[at + 1], at % 8 * 8, parents.paths[at / 8], parents.count, lanes);
    }
  }

  private void subtractPair(
      double[] low, double[] high, int shift, long[] words, int first, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      int bytes = (int) (words[first + lane] >>> shift);
      sides[lane] -= low[bytes & 255] + high[(bytes >>> 8) & 255];
    }
  }

  /** Entry 0 of every table stays 0, which is what a byte adds that is not yet in use. */
  private void tabulate(int depth) {
    int bytes = depth / levelsPerByte + 2;
    if (tables[depth].length < bytes) {
      tables[depth] = new double[bytes][256];
    }
    for (int above = 0; above < depth; above++) {
      double[] table = tables[depth][above / levelsPerByte];
      int filled = 1 << (above % levelsPerByte * bits);
      int column = triangle.n - 1 - above;
      for (int value = 1; value <= triangle.width[column]; value++) {
        double term = value * triangle.a[column][triangle.n - 1 - depth];
        for (int i = 0; i < filled; i++) {
          table[value * filled + i] = table[i] + term;
        }
      }
    }
  }

  private void centre(int level, int lanes) {
    double diagonal = triangle.a[level][level];
    double ridge = triangle.ridge[level];
    int width = triangle.width[level];
    double curvature = Math.max(diagonal * diagonal - ridge, 0x1p-52 * diagonal * diagonal);
    double slope = 2 * diagonal / curvature;
    double offset = width * ridge / curvature;
    for (int lane = 0; lane < lanes; lane++) {
      twice[lane] = Math.max(0, Math.min(2 * width, (int) (slope * sides[lane] - offset)));
      live[lane] = lane;
    }
  }

  /** For each centre, finds the value that has so many cheaper ones. Those form a run about it. */
  private void listValues(int level, int rank, int shift) {
    int width = triangle.width[level];
    for (int centre = 0; centre <= 2 * width; centre++) {
      int low = Math.min(width - rank, Math.max(0, (centre + 1 - rank) >> 1));
      int formerLow = Math.min(width - rank + 1, Math.max(0, (centre + 2 - rank) >> 1));
      int value = low < formerLow ? low : low + rank;
      steps[centre] = triangle.a[level][level] * value;
      penalties[centre] = triangle.ridge[level] * value * (width - value);
      codes[centre] = (long) value << shift;
    }
  }

  /** Prices a child of every live lane; returns how many lanes stay live. */
  private int price(double[] costs, int first, int lanes, double radius) {
    int kept = 0;
    for (int block = 0; block < lanes; block += Long.SIZE) {
      long inside = priceBlock(costs, first, block, Math.min(lanes, block + Long.SIZE), radius);
      for (; inside != 0; inside &= inside - 1) {
        live[kept++] = live[block + Long.numberOfTrailingZeros(inside)];
      }
    }
    return kept;
  }

  /** Returns a bit for each child that is inside, so that no store waits for a comparison. */
  private long priceBlock(double[] costs, int first, int from, int to, double radius) {
    long inside = 0;
    for (int i = from; i < to; i++) {
      int lane = live[i];
      int centre = twice[lane];
      double residual = sides[lane] - steps[centre];
      double cost = costs[first + lane] + penalties[centre] + residual * residual;
      prices[lane] = cost;
      inside |= Double.doubleToRawLongBits(cost - radius) >>> 63 << i;
    }
    return inside;
  }

  private void addChildren(Frontier parents, int lanes, Frontier children, long inherited) {
    long[] paths = parents.paths[parents.paths.length - 1];
    double[] childCosts = children.costs;
    long[] childPaths = children.paths[children.paths.length - 1];
    int first = parents.count;
    int end = children.count;
    for (int i = 0; i < lanes; i++) {
      int lane = live[i];
      childCosts[end + i] = prices[lane];
      childPaths[end + i] = (paths[first + lane] & inherited) | codes[twice[lane]];
    }
  }

  private void gather(long[] words, int first, int lanes, long[] childWords, int end) {
    for (int i = 0; i < lanes; i++) {
      childWords[end + i] = words[first + live[i]];
    }
  }
}
