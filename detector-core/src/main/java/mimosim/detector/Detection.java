package mimosim.detector;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import mimosim.detector.internal.limits.CounterRules;
import mimosim.detector.internal.text.Names;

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
  private final Map<String, Double> counters;

  private Detection(
      int[] x, Claim claim, long nodes, long iterations, Map<String, Double> counters) {
    if (nodes < 0 || iterations < 0) {
      throw new IllegalArgumentException("nodes and iterations cannot be negative");
    }
    this.x = x;
    this.claim = claim;
    this.nodes = nodes;
    this.iterations = iterations;
    this.counters = counters;
  }

  /** A decision with no claim to be the optimum, as a linear detector or a heuristic makes. */
  public static Detection of(int[] x) {
    return new Detection(x.clone(), Claim.NONE, 0, 0, Map.of());
  }

  /** A decision that is proven to minimise ‖y − Ax‖² over the box. */
  public static Detection optimal(int[] x) {
    return new Detection(x.clone(), Claim.OPTIMAL, 0, 0, Map.of());
  }

  /** The best point of a search that ran out of budget. Results count these as unproven. */
  public static Detection cutShort(int[] x) {
    return new Detection(x.clone(), Claim.CUT_SHORT, 0, 0, Map.of());
  }

  /** This decision, with the number of tree nodes visited. */
  public Detection withNodes(long nodes) {
    return new Detection(x, claim, nodes, iterations, counters);
  }

  /** This decision, with the number of iterations run. */
  public Detection withIterations(long iterations) {
    return new Detection(x, claim, nodes, iterations, counters);
  }

  /**
   * This decision, with a count of the detector's own, such as {@code flops}, whose mean per vector
   * a sweep reports. A vector that lacks the counter counts 0, and a second value replaces the
   * first.
   *
   * @param name a letter and up to 31 more letters, digits and underscores; not that of a built-in
   *     metric such as {@code nodes}, nor another counter's in a different case
   * @param value from 0 to 1e100
   * @throws IllegalArgumentException if either is not so, or if this would be the 17th counter
   */
  public Detection withCounter(String name, double value) {
    Optional<String> obstacle = CounterRules.obstacle(name, value, counters.keySet());
    if (obstacle.isPresent()) {
      throw new IllegalArgumentException(
          "counter " + Names.quote(name) + " = " + value + ": " + obstacle.get());
    }
    Map<String, Double> more = new TreeMap<>(counters);
    more.put(name, Math.abs(value));
    return new Detection(x, claim, nodes, iterations, Collections.unmodifiableMap(more));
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

  /** The detector's own counters, in the order of their names. The map cannot be changed. */
  public Map<String, Double> counters() {
    return counters;
  }

  @Override
  public String toString() {
    return Arrays.toString(x) + (isOptimal() ? " (optimal)" : isCutShort() ? " (unproven)" : "");
  }
}
