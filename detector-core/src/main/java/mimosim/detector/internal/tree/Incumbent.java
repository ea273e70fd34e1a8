package mimosim.detector.internal.tree;

import java.util.Arrays;
import mimosim.detector.internal.box.BoxProblem;

/** The best point so far. As a {@link Leaf} it shrinks the radius to each new point. */
public final class Incumbent implements Leaf {
  public final double[] x;
  public double cost;
  private int n;

  /** Makes room for up to the given number of unknowns. */
  public Incumbent(int maxColumns) {
    x = new double[maxColumns];
  }

  /** Forgets the point. */
  public void clear(int n) {
    this.n = n;
    cost = Double.POSITIVE_INFINITY;
  }

  /** Keeps a point of the problem if it is better. Random draws often repeat the best one. */
  public void offer(BoxProblem problem, double[] point) {
    if (cost == Double.POSITIVE_INFINITY || !Arrays.equals(point, 0, n, x, 0, n)) {
      reached(point, problem.objective(point));
    }
  }

  @Override
  public double reached(double[] point, double pointCost) {
    if (pointCost < cost) {
      System.arraycopy(point, 0, x, 0, n);
      cost = pointCost;
    }
    return cost;
  }
}
