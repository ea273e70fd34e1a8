package mimosim.simulation.internal.analysis;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;

/**
 * Where a falling curve takes a value between two of its points.
 *
 * <p>Each further point beside the two gives a parabola through all three, and the curve is taken
 * to be the mean of those. Where its third derivative keeps its sign, it lies between the left and
 * the right parabola. With fewer parabolas, less can be said, and {@link #doubt} is larger.
 */
final class Interpolation {
  /** A point of the curve. */
  record Node(double x, double y) {}

  /** The x that it gives. */
  final double x;

  /** The x that a straight line gives. */
  final double straight;

  /** How far off {@link #x} may be, if the nodes are exact. */
  final double doubt;

  private final Node left;
  private final Node right;
  private final List<Node> beside;

  /**
   * Takes a value below the left node's and not below the right one's, and up to one more node on
   * each side.
   */
  Interpolation(Node left, Node right, List<Node> beside, double value) {
    this.left = left;
    this.right = right;
    this.beside = beside;
    double share = (left.y - value) / (left.y - right.y);
    straight = left.x + share * (right.x - left.x);
    x = beside.isEmpty() ? straight : solve(beside, value);
    // No parabola that keeps falling is farther from the straight line than about this.
    double bulge = share * (1 - share) * (right.x - left.x);
    double shift = Math.abs(x - straight);
    doubt =
        switch (beside.size()) {
          // A code's waterfall bends more than any such parabola.
          case 0 -> 2 * bulge;
          case 1 -> shift + 0.1 * bulge;
          default -> Math.abs(solve(beside.subList(0, 1), value) - x) + 0.25 * shift;
        };
  }

  private double solve(List<Node> outer, double value) {
    return new BisectionSolver(1e-9).solve(100, at -> curve(outer, at) - value, left.x, right.x);
  }

  private double curve(List<Node> outer, double at) {
    return Stream.concat(Stream.of(left, right), outer.stream())
        .mapToDouble(node -> node.y * weight(node, outer, at))
        .sum();
  }

  /** The mean of a node's Lagrange polynomials, over the parabolas. */
  private double weight(Node node, List<Node> outer, double at) {
    return outer.stream()
        .mapToDouble(third -> lagrange(node, List.of(left, right, third), at))
        .average()
        .orElseGet(() -> lagrange(node, List.of(left, right), at));
  }

  private static double lagrange(Node node, List<Node> nodes, double at) {
    return nodes.stream()
        .filter(other -> !other.equals(node))
        .mapToDouble(other -> (at - other.x) / (node.x - other.x))
        .reduce(nodes.contains(node) ? 1 : 0, (a, b) -> a * b);
  }

  /** How far {@link #x} moves as a node's y rises by 1. */
  double sensitivity(Node node) {
    double step = 1e-4 * (right.x - left.x);
    double fall = (curve(beside, x - step) - curve(beside, x + step)) / (2 * step);
    return weight(node, beside, x) / fall;
  }
}
