package mimosim.detector.internal.tree;

import java.util.Arrays;

/** The best point so far, and how close any other has come to it. */
public final class BestTwo {
  public final Incumbent best;
  private double runnerUp;
  private int n;

  /** Makes room for up to the given number of unknowns. */
  public BestTwo(int maxColumns) {
    best = new Incumbent(maxColumns);
  }

  /** Forgets all points. */
  public void clear(int n) {
    this.n = n;
    best.clear(n);
    runnerUp = Double.POSITIVE_INFINITY;
  }

  /** Takes a point, which may have been offered before. */
  public void offer(double[] x, double cost) {
    if (cost < runnerUp && (cost != best.cost || !isBest(x))) {
      runnerUp = Math.max(cost, best.cost);
      best.reached(x, cost);
    }
  }

  /** Takes the points that another search was offered. */
  public void merge(BestTwo other) {
    offer(other.best.x, other.best.cost);
    runnerUp = Math.min(runnerUp, other.runnerUp);
  }

  /** Whether x is the best point. */
  public boolean isBest(double[] x) {
    return Arrays.equals(x, 0, n, best.x, 0, n);
  }

  /** Whether every other point offered is worse than the best by more than the margin. */
  public boolean isClear(double margin) {
    return runnerUp > best.cost + margin;
  }
}
