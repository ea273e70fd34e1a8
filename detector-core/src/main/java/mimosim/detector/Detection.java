package mimosim.detector;

import java.util.Arrays;

/** A detector's decision, what is known about it, and the work that it took. Immutable. */
public final class Detection {
  private enum Claim {
    NONE,
    OPTIMAL,
    CUT_SHORT
  }

  private final int[] x;
  private final Claim claim;
  private final long nodes;
  private final long iterations;

  private Detection(int[] x, Claim claim, long nodes, long iterations) {
    if (nodes < 0 || iterations < 0) {
      throw new IllegalArgumentException("nodes and iterations cannot be negative");
    }
    this.x = x;
    this.claim = claim;
    this.nodes = nodes;
    this.iterations = iterations;
  }

  /** A decision with no claim to be the optimum, as a linear detector or a heuristic makes. */
  public static Detection of(int[] x) {
    return new Detection(x.clone(), Claim.NONE, 0, 0);
  }

  /** A decision that is proven to minimise ‖y − Ax‖² over the box. */
  public static Detection optimal(int[] x) {
    return new Detection(x.clone(), Claim.OPTIMAL, 0, 0);
  }

  /** The best point of a search that ran out of budget. Results count these as unproven. */
  public static Detection cutShort(int[] x) {
    return new Detection(x.clone(), Claim.CUT_SHORT, 0, 0);
  }

  /** This decision, with the number of tree nodes visited. */
  public Detection withNodes(long nodes) {
    return new Detection(x, claim, nodes, iterations);
  }

  /** This decision, with the number of iterations run. */
  public Detection withIterations(long iterations) {
    return new Detection(x, claim, nodes, iterations);
  }

  /** The number of entries in the decision. */
  public int size() {
    return x.length;
  }

  /** One entry of the decision. */
  public int x(int column) {
    return x[column];
  }

  /** A copy of the decision. */
  public int[] x() {
    return x.clone();
  }

  /** Whether the decision is proven optimal. */
  public boolean isOptimal() {
    return claim == Claim.OPTIMAL;
  }

  /** Whether a budget ended the search before its time. */
  public boolean isCutShort() {
    return claim == Claim.CUT_SHORT;
  }

  /** The number of tree nodes visited. */
  public long nodes() {
    return nodes;
  }

  /** The number of iterations run. */
  public long iterations() {
    return iterations;
  }

  @Override
  public String toString() {
    return Arrays.toString(x) + (isOptimal() ? " (optimal)" : isCutShort() ? " (unproven)" : "");
  }
}
