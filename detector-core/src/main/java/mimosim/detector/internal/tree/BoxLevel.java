package mimosim.detector.internal.tree;

import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;

/**
 * The values 0 … width of one level of a box tree, in order of their cost
 *
 * <pre>  (b − r x)² + d x (width − x),</pre>
 *
 * with r the level's diagonal entry and d its ridge. As d ≤ r², the cost is convex, so the order is
 * outward from its centre. It is worked out by arithmetic, with no test to mispredict.
 */
public class BoxLevel {
  public double nextValue;
  public double nextCost;

  /** The nodes that a search has had on this level. */
  int visits;

  private double diagonal;
  private double ridge;
  private int width;

  /** Twice the centre is slope · b − shift. */
  private double slope;

  private double shift;

  /** b, and the cost of the levels above. */
  private double side;

  private double above;

  /** Twice the centre, rounded down and clipped. */
  private int twice;

  /** The values priced so far are the {@code count} from {@code low} up. */
  private int low;

  private int count;

  /** Becomes level k of a triangular problem. */
  public void load(BoxProblem triangle, int k) {
    load(triangle.a[k][k], triangle.ridge[k], triangle.width[k]);
  }

  final void load(double diagonal, double ridge, int width) {
    this.diagonal = diagonal;
    this.ridge = ridge;
    this.width = width;
    visits = 0;
    double squared = diagonal * diagonal;
    double least = 0x1p-52 * squared;
    double flatness = 1 / (squared - ridge > least ? squared - ridge : least);
    slope = 2 * diagonal * flatness;
    shift = width * ridge * flatness;
  }

  /** Starts on a branch, and returns its cheapest value. */
  public double enter(double side, double above) {
    this.side = side;
    this.above = above;
    twice = Math.max(0, Math.min(2 * width, (int) (slope * side - shift)));
    low = (twice + 1) >> 1;
    count = 1;
    return low;
  }

  /** The cost of the branch with this value. */
  public double cost(double value) {
    double residual = side - diagonal * value;
    return above + ridge * value * (width - value) + residual * residual;
  }

  /**
   * Prices the next cheapest value; returns 1 if it is in the box and the radius, else 0. The
   * cheapest values form a run about the centre, which each call extends at one end.
   */
  public int priceNext(double radius) {
    int highestLow = width - count;
    int centredLow = (twice + 1 - count) >> 1;
    // Pushed into the box, the longer run starts at low, or one below it.
    int newLow = Math.min(highestLow, Math.max(0, centredLow));
    int growsUpward = 1 - low + newLow;
    nextValue = newLow + count * growsUpward;
    nextCost = cost(nextValue);
    low = newLow;
    count++;
    return Vectors.isBelow(nextCost, radius) & isNotNegative(highestLow);
  }

  /** 1 or 0, from the sign bit. */
  private static int isNotNegative(int value) {
    return ~value >>> 31;
  }
}
