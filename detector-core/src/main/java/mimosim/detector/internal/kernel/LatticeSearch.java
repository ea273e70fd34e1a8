package mimosim.detector.internal.kernel;

/**
 * Schnorr–Euchner enumeration of the integer points with ‖y − Rx‖² &lt; β², with no box (Schnorr
 * and Euchner 1994; Chang and Ma 2023, section 2.1). Each level tries values outward from its
 * centre.
 */
public final class LatticeSearch {
  private final PartialSums sums;
  private final double[] x;
  private final double[] centre;
  private final double[] step;
  private final double[] cost;
  private final double[] inverse;
  private final double[] weight;

  /** Makes room for up to the given number of unknowns. */
  public LatticeSearch(int maxColumns) {
    sums = new PartialSums(maxColumns);
    x = new double[maxColumns];
    centre = new double[maxColumns];
    step = new double[maxColumns];
    cost = new double[maxColumns + 1];
    inverse = new double[maxColumns];
    weight = new double[maxColumns];
  }

  /** Hands every point inside the squared radius to the leaf; false if the budget ran out. */
  public boolean search(
      double[][] r, int n, double[] y, double radius, Leaf leaf, NodeBudget budget) {
    sums.load(r, n, n, y);
    for (int k = 0; k < n; k++) {
      inverse[k] = 1 / r[k][k];
      weight[k] = r[k][k] * r[k][k];
    }
    cost[n] = 0;
    int k = n - 1;
    enter(k, n);
    long nodes = 0;
    while (true) {
      if (nodes == 0 && (nodes = budget.borrow()) == 0) {
        return false;
      }
      nodes--;
      double offset = centre[k] - x[k];
      double partial = cost[k + 1] + weight[k] * offset * offset;
      if (partial < radius) {
        if (k > 0) {
          cost[k] = partial;
          enter(--k, n);
          continue;
        }
        radius = leaf.reached(x, partial);
      } else if (++k == n) {
        budget.refund(nodes);
        return true;
      }
      x[k] += step[k];
      step[k] = -step[k] - Math.copySign(1, step[k]);
    }
  }

  private void enter(int k, int n) {
    double real = sums.descendTo(k, x, n) * inverse[k];
    double nearest = Math.rint(real);
    centre[k] = real;
    x[k] = nearest;
    step[k] = Math.copySign(1, real - nearest);
  }
}
