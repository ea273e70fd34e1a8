package mimosim.formats.internal.problem;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mimosim.detector.Problem;
import mimosim.detector.internal.problem.Answers;
import mimosim.detector.internal.rounding.ExactResiduals;
import mimosim.detector.internal.text.Numbers;

/**
 * A problem in the CPLEX LP format, as min Σ rᵢ² subject to r + 2ᵏAz = 2ᵏ(y − As) and x = z + s.
 * With the residuals as variables the objective has no constant, which not every reader takes, and
 * is convex to the last bit, which a rounded AᵀA is not. The scale 2ᵏ and the shift s suit the
 * numbers to a solver's tolerances.
 */
final class LpFormat {
  /** Some readers stop at 255 characters a line. */
  private static final int TERMS_PER_LINE = 5;

  /**
   * The exponent that the largest entry of A gets. Solvers overlook a gain below about 1e-6, which
   * with entries near 1 can be the whole objective of a problem with little noise.
   */
  private static final int ENTRY_EXPONENT = 8;

  /** The greatest exponent of a right-hand side, whose square must stay below a solver's 1e20. */
  private static final int SIDE_EXPONENT = 28;

  /** Once scaled, a row or column below this is too near the tolerances to be trusted. */
  private static final double FAINT = 0.01;

  private final Problem problem;
  private final boolean symbolic;
  private final int m;
  private final int n;
  private final int[] shift;
  private final double[] side;
  private final int exponent;

  LpFormat(ProblemFile.Entry given) {
    problem = given.problem();
    symbolic = given.symbolic();
    m = problem.rows();
    n = problem.columns();
    shift = new int[n];
    Arrays.setAll(shift, j -> problem.lower(j) > 0 || problem.upper(j) < 0 ? problem.lower(j) : 0);
    ExactResiduals residuals = Answers.exactResiduals(problem);
    side = new double[m];
    Arrays.setAll(side, i -> residuals.roundedResidual(i, shift));
    double entry = largest(rowSizes());
    double target = largest(Arrays.stream(side));
    int forEntries = entry == 0 ? 0 : ENTRY_EXPONENT - exponentOf(entry);
    exponent = target == 0 ? forEntries : Math.min(forEntries, SIDE_EXPONENT - exponentOf(target));
  }

  /** Whether the sizes within the problem differ by more than any one scale can mend. */
  boolean isTooWide() {
    DoubleStream columnSizes =
        IntStream.range(0, n)
            .mapToDouble(j -> largest(IntStream.range(0, m).mapToDouble(i -> entry(i, j))));
    return DoubleStream.concat(rowSizes(), columnSizes)
        .anyMatch(size -> size > 0 && Math.scalb(size, exponent) < FAINT);
  }

  byte[] bytes() {
    StringBuilder lp = new StringBuilder();
    comment(lp);
    lp.append("Minimize\n obj: [");
    terms(lp, m, i -> (i == 0 ? "" : "+ ") + "2 r" + (i + 1) + "^2");
    lp.append(" ] / 2\nSubject To\n");
    for (int i = 0; i < m; i++) {
      int row = i;
      lp.append(" row").append(i + 1).append(": r").append(i + 1);
      terms(lp, n, j -> term(entry(row, j), integer(j)));
      lp.append(" = ").append(scaled(side[i])).append('\n');
    }
    for (int j = 0; j < n; j++) {
      if (shift[j] != 0) {
        lp.append(" shift" + (j + 1) + ": x" + (j + 1) + " - " + integer(j) + " = " + shift[j]);
        lp.append('\n');
      }
    }
    bounds(lp);
    lp.append("General\n");
    terms(lp, n, this::integer);
    return lp.append("\nEnd\n").toString().getBytes(StandardCharsets.US_ASCII);
  }

  private void comment(StringBuilder lp) {
    lp.append("\\ min |y - Ax|^2 over the integers x1, x2, ... in a box\n");
    lp.append("\\ A and y are multiplied by 2^" + exponent + ", so |y - Ax|^2 = objective * 2^");
    lp.append(-2 * exponent).append('\n');
    if (symbolic) {
      int tx = problem.complex().orElseThrow().tx();
      lp.append("\\ Symbol J has the real part 2 xJ - " + problem.upper(0));
      lp.append(n > tx ? " and the imaginary part 2 x(J+" + tx + ") - " + problem.upper(0) : "");
      lp.append('\n');
    }
    if (Arrays.stream(shift).anyMatch(by -> by != 0)) {
      lp.append("\\ zJ is xJ less its lower bound; xJ is whole because zJ is\n");
    }
    if (isTooWide()) {
      lp.append("\\ The sizes in A and y differ too widely to trust a solver's optimum\n");
    }
  }

  private void bounds(StringBuilder lp) {
    lp.append("Bounds\n");
    for (int j = 0; j < n; j++) {
      lp.append(" " + problem.lower(j) + " <= x" + (j + 1) + " <= " + problem.upper(j) + "\n");
      if (shift[j] != 0) {
        lp.append(" 0 <= " + integer(j) + " <= " + (problem.upper(j) - shift[j]) + "\n");
      }
    }
    for (int i = 0; i < m; i++) {
      lp.append(" r").append(i + 1).append(" free\n");
    }
  }

  /** Were a shifted x declared an integer too, SCIP would put it back in the place of its z. */
  private String integer(int j) {
    return (shift[j] == 0 ? "x" : "z") + (j + 1);
  }

  /** A fixed unknown is all in the right-hand side, so its column has no say in the scale. */
  private double entry(int i, int j) {
    return problem.lower(j) == problem.upper(j) ? 0 : problem.a(i, j);
  }

  private DoubleStream rowSizes() {
    return IntStream.range(0, m)
        .mapToDouble(i -> largest(IntStream.range(0, n).mapToDouble(j -> entry(i, j))));
  }

  private String term(double entry, String variable) {
    return (entry < 0 ? "- " : "+ ") + scaled(Math.abs(entry)) + " " + variable;
  }

  private String scaled(double value) {
    return Numbers.format(Math.scalb(value, exponent));
  }

  private static double largest(DoubleStream values) {
    return values.map(Math::abs).max().orElseThrow();
  }

  /** Unlike {@link Math#getExponent}, right for subnormal numbers too. */
  private static int exponentOf(double value) {
    return Math.getExponent(value * 0x1p64) - 64;
  }

  private static void terms(StringBuilder lp, int count, IntFunction<String> term) {
    for (int i = 0; i < count; i++) {
      lp.append(i > 0 && i % TERMS_PER_LINE == 0 ? "\n   " : " ").append(term.apply(i));
    }
  }
}
