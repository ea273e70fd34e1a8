package mimosim.cli;

import java.nio.charset.StandardCharsets;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import mimosim.detector.Problem;
import mimosim.detector.internal.spec.Numbers;

/**
 * A problem in the CPLEX LP format, as min Σ rᵢ² subject to r + Ax = y. With the residuals as
 * variables the objective has no constant, which not every reader takes, and is convex to the last
 * bit, which a rounded AᵀA is not.
 */
final class LpFormat {
  /** Some readers stop at 255 characters a line. */
  private static final int TERMS_PER_LINE = 5;

  private LpFormat() {}

  static byte[] of(Problem problem) {
    int m = problem.rows();
    int n = problem.columns();
    double scale = scale(problem);
    StringBuilder lp = new StringBuilder("\\ min |y - Ax|^2 over the integers in a box\n");
    if (scale != 1) {
      lp.append("\\ A and y are multiplied by ")
          .append(Numbers.format(scale))
          .append(", and so the objective by its square\n");
    }
    lp.append("Minimize\n obj: [");
    terms(lp, m, i -> (i == 0 ? "" : "+ ") + "2 r" + (i + 1) + "^2");
    lp.append(" ] / 2\nSubject To\n");
    for (int i = 0; i < m; i++) {
      int row = i;
      lp.append(" row").append(i + 1).append(": r").append(i + 1);
      terms(
          lp,
          n,
          j ->
              (problem.a(row, j) < 0 ? "- " : "+ ")
                  + Numbers.format(scale * Math.abs(problem.a(row, j)))
                  + " x"
                  + (j + 1));
      lp.append(" = ").append(Numbers.format(scale * problem.y(i))).append('\n');
    }
    lp.append("Bounds\n");
    for (int j = 0; j < n; j++) {
      lp.append(' ')
          .append(problem.lower(j))
          .append(" <= x")
          .append(j + 1)
          .append(" <= ")
          .append(problem.upper(j))
          .append('\n');
    }
    for (int i = 0; i < m; i++) {
      lp.append(" r").append(i + 1).append(" free\n");
    }
    lp.append("General\n");
    terms(lp, n, j -> "x" + (j + 1));
    return lp.append("\nEnd\n").toString().getBytes(StandardCharsets.US_ASCII);
  }

  /**
   * Solvers' tolerances are absolute, so entries far from 1 are brought there, by a power of two.
   */
  private static double scale(Problem problem) {
    double largest =
        Stream.of(problem.a()).flatMapToDouble(DoubleStream::of).map(Math::abs).max().orElseThrow();
    return largest < 1e-100 || (largest > 0.01 && largest < 1000)
        ? 1
        : Math.scalb(1.0, -Math.getExponent(largest));
  }

  private static void terms(StringBuilder lp, int count, IntFunction<String> term) {
    for (int i = 0; i < count; i++) {
      lp.append(i > 0 && i % TERMS_PER_LINE == 0 ? "\n   " : " ").append(term.apply(i));
    }
  }
}
