package mimosim.detector.internal.soft;

import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.tree.BoxLevel;
import mimosim.detector.internal.tree.PartialSums;

/**
 * The box tree with a prior. For every point of the box,
 *
 * <pre>  ‖y − Ax‖² − 2σ² ln P(x) = const + ‖y′ − Rx‖² + Σ [dₖxₖ(width − xₖ) + 2σ² costₖ(xₖ)].</pre>
 */
public final class PriorTree extends PricedTree {
  private final PartialSums sums;

  /** Makes room for problems up to the given size. */
  public PriorTree(int maxRows, int maxColumns) {
    super(maxRows, maxColumns);
    sums = new PartialSums(maxColumns);
  }

  @Override
  protected void lay(BoxProblem problem) {
    for (int k = 0; k < depth; k++) {
      order[k] = factor.order[k];
      int width = triangle.width[k];
      own[k] = Vectors.sized(own[k], width + 1);
      for (int value = 0; value <= width; value++) {
        own[k][value] = triangle.ridge[k] * value * (width - value);
      }
    }
    sums.load(triangle.a, depth, depth, triangle.y);
  }

  /** The calls must be those of a depth-first search. */
  @Override
  public void price(int k, double[] x, double above, double[] prices) {
    price(sums.descendTo(k, x, depth), triangle.a[k][k], own[k], above, prices);
  }

  private static void price(
      double side, double diagonal, double[] terms, double above, double[] prices) {
    for (int value = 0; value < prices.length; value++) {
      double residual = side - diagonal * value;
      prices[value] = above + terms[value] + residual * residual;
    }
  }

  /** A cursor over the values of a level. */
  public BoxLevel newLevel() {
    return new Level();
  }

  /** Prices all values, and picks them one by one. */
  private final class Level extends BoxLevel {
    private double diagonal;
    private double[] terms = {};
    private double[] prices = {};
    private int picked;

    @Override
    public void load(BoxProblem tree, int k) {
      diagonal = tree.a[k][k];
      terms = own[k];
      prices = Vectors.sized(prices, terms.length);
    }

    @Override
    public double enter(double side, double above) {
      price(side, diagonal, terms, above, prices);
      picked = Vectors.indexOfLeast(prices, 0, prices.length);
      return picked;
    }

    @Override
    public double cost(double value) {
      return prices[(int) value];
    }

    @Override
    public int priceNext(double radius) {
      prices[picked] = Double.POSITIVE_INFINITY;
      picked = Vectors.indexOfLeast(prices, 0, prices.length);
      nextValue = picked;
      nextCost = prices[picked];
      return nextCost < radius ? 1 : 0;
    }
  }
}
