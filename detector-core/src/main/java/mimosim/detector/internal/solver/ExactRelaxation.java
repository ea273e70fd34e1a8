package mimosim.detector.internal.solver;

import java.math.BigInteger;
import java.util.Arrays;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * A lower bound on f(x) = ‖y − Ax‖² over a box, for integer A and y. As f is convex, for any real z
 *
 * <pre>  f(x) ≥ f(z) + 2 Σ gⱼ(xⱼ − zⱼ),  with g = Aᵀ(Az − y),</pre>
 *
 * and the right side is least at a corner. It is worked out exactly, so it holds whatever z is. An
 * active set method (Nocedal and Wright 2006, section 16.5) moves z to the real minimiser, where
 * the bound is tight.
 *
 * <p>J. Nocedal and S. J. Wright, "Numerical Optimization", 2nd edition, Springer, 2006.
 */
final class ExactRelaxation {
  private final int n;
  private final BigInteger[][] gram;
  private final BigInteger[] pull;
  private final BigInteger energy;
  private final FixedPointLdl free;
  private final int places;

  /** z and g, with {@link #places} binary places. */
  private final BigInteger[] z;

  private final BigInteger[] slope;
  private final BigInteger[] low;
  private final BigInteger[] high;

  /** A slope of no more bits than this costs the bound under 1/8 over all unknowns. */
  private final int flatBits;

  /** The products worked out since the budget was last charged. */
  private long products;

  /** Takes the columns of A, y, the greatest width and a first z. */
  ExactRelaxation(BigInteger[][] a, BigInteger[] y, int widest, double[] start) {
    n = a.length;
    gram = new BigInteger[n][n];
    pull = new BigInteger[n];
    for (int j = 0; j < n; j++) {
      pull[j] = dot(a[j], y);
      for (int i = 0; i <= j; i++) {
        gram[j][i] = dot(a[i], a[j]);
        gram[i][j] = gram[j][i];
      }
    }
    energy = dot(y, y);
    int spanBits = BigInteger.valueOf(16L * n * widest).bitLength();
    free = new FixedPointLdl(gram, 2 * spanBits);
    places = free.places;
    flatBits = places - spanBits;
    z = new BigInteger[n];
    slope = new BigInteger[n];
    low = new BigInteger[n];
    high = new BigInteger[n];
    Arrays.fill(z, BigInteger.ZERO);
    Arrays.setAll(slope, j -> pull[j].negate().shiftLeft(places));
    for (int j = 0; j < n; j++) {
      move(j, fixed((int) start[j]));
    }
  }

  /** Returns a bound over a box. It stops at one that is enough, or when the budget runs out. */
  BigInteger bound(int[] lower, int[] upper, BigInteger enough, NodeBudget budget) {
    for (int j = 0; j < n; j++) {
      low[j] = fixed(lower[j]);
      high[j] = fixed(upper[j]);
      move(j, z[j].max(low[j]).min(high[j]));
    }
    for (int row = free.size - 1; row >= 0; row--) {
      if (!isInside(free.members[row])) {
        free.remove(row);
      }
    }
    for (int j = 0; j < n; j++) {
      if (isInside(j) && !isFree(j)) {
        free.add(j);
      }
    }
    // The limit only guards against cycling.
    for (int steps = 0; steps < 20 * n + 20 && free.factor(budget); steps++) {
      boolean blocked = stepToFirstBound();
      budget.spend(free.price() * (products + (long) free.size * (free.size + 8) + 3L * n));
      products = 0;
      if (!blocked) {
        BigInteger bound = tangentBound();
        if (bound.compareTo(enough) >= 0 || !releaseOne()) {
          return bound;
        }
      }
    }
    return tangentBound();
  }

  /** Whether zⱼ is strictly between its bounds. */
  boolean isInside(int j) {
    return z[j].compareTo(low[j]) > 0 && z[j].compareTo(high[j]) < 0;
  }

  int floor(int j) {
    return z[j].shiftRight(places).intValue();
  }

  int nearest(int j) {
    return floor(j) + (z[j].testBit(places - 1) ? 1 : 0);
  }

  BigInteger squaredNorm(int j) {
    return gram[j][j];
  }

  /** Rounded up, since f is an integer at every point of the box. */
  private BigInteger tangentBound() {
    // f(z) = ‖y‖² + zᵀ(g − Aᵀy)
    BigInteger sum = energy.shiftLeft(2 * places);
    for (int j = 0; j < n; j++) {
      BigInteger corner = slope[j].signum() > 0 ? low[j] : high[j];
      sum = sum.add(slope[j].multiply(corner.shiftLeft(1).subtract(z[j])));
      sum = sum.subtract(pull[j].multiply(z[j]).shiftLeft(places));
    }
    return sum.negate().shiftRight(2 * places).negate();
  }

  /** Takes the Newton step as far as the box allows; true if a bound stopped it. */
  private boolean stepToFirstBound() {
    BigInteger[] step = free.newtonStep(slope);
    BigInteger room = BigInteger.ONE;
    BigInteger length = BigInteger.ONE;
    int blocking = -1;
    for (int row = 0; row < free.size; row++) {
      int j = free.members[row];
      BigInteger gap = step[row].signum() > 0 ? high[j].subtract(z[j]) : z[j].subtract(low[j]);
      BigInteger size = step[row].abs();
      if (gap.compareTo(size) < 0 && gap.multiply(length).compareTo(room.multiply(size)) < 0) {
        room = gap;
        length = size;
        blocking = row;
      }
    }
    for (int row = 0; row < free.size; row++) {
      int j = free.members[row];
      move(j, z[j].add(blocking < 0 ? step[row] : step[row].multiply(room).divide(length)));
    }
    if (blocking >= 0) {
      free.remove(blocking);
    }
    return blocking >= 0;
  }

  /** Frees the held unknown that is pulled inward most, if any is. */
  private boolean releaseOne() {
    int chosen = -1;
    int strongest = Integer.MIN_VALUE;
    for (int j = 0; j < n; j++) {
      boolean inward = !z[j].equals(slope[j].signum() > 0 ? low[j] : high[j]);
      // The logarithm of what the objective would gain, gⱼ² / Gⱼⱼ.
      int gain = 2 * slope[j].bitLength() - gram[j][j].bitLength();
      if (inward && slope[j].bitLength() > flatBits && gain > strongest && !isFree(j)) {
        strongest = gain;
        chosen = j;
      }
    }
    if (chosen >= 0) {
      free.add(chosen);
    }
    return chosen >= 0;
  }

  private boolean isFree(int j) {
    for (int row = 0; row < free.size; row++) {
      if (free.members[row] == j) {
        return true;
      }
    }
    return false;
  }

  private void move(int j, BigInteger to) {
    BigInteger change = to.subtract(z[j]);
    if (change.signum() != 0) {
      z[j] = to;
      for (int i = 0; i < n; i++) {
        slope[i] = slope[i].add(gram[j][i].multiply(change));
      }
      products += n;
    }
  }

  private BigInteger fixed(int value) {
    return BigInteger.valueOf(value).shiftLeft(places);
  }

  private static BigInteger dot(BigInteger[] a, BigInteger[] b) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < a.length; i++) {
      sum = sum.add(a[i].multiply(b[i]));
    }
    return sum;
  }
}
