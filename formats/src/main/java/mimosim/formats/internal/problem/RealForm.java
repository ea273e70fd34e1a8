package mimosim.formats.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Problem;
import mimosim.detector.internal.limits.Limits;
import mimosim.detector.internal.text.Numbers;

/** A problem given as A, y, lower, upper and, optionally, noise_std. */
final class RealForm {
  static final List<String> NAMES = List.of("A", "y", "lower", "upper", "noise_std");

  private final Values a;
  private final Values y;
  private final int[] lower;
  private final int[] upper;
  private final OptionalDouble noiseStd;

  /** Checks the sizes, before any copy of A is made. */
  RealForm(ProblemParts variables) {
    Values matrix = real(variables, "A");
    y = real(variables, "y").asVector();
    a = matrix.asMatrix(y.rows());
    y.requireLength(a.rows(), "one per row of A");
    lower = bounds(real(variables, "lower").asVector(), a.columns());
    upper = bounds(real(variables, "upper").asVector(), a.columns());
    noiseStd =
        variables.has("noise_std")
            ? OptionalDouble.of(variables.numbers("noise_std").asNumber())
            : OptionalDouble.empty();
  }

  Problem load() {
    double[][] rows = new double[a.rows()][a.columns()];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        rows[i][j] = a.re().at(i, j);
      }
    }
    double[] side = new double[y.rows()];
    Arrays.setAll(side, i -> y.re().at(i, 0));
    return noiseStd.isPresent()
        ? Problem.of(rows, side, lower, upper, noiseStd.getAsDouble())
        : Problem.of(rows, side, lower, upper);
  }

  private static Values real(ProblemParts variables, String name) {
    if (!variables.has(name)) {
      throw ComplexSystem.missing(name);
    }
    Values values = variables.numbers(name);
    if (values.isComplex()) {
      throw new InvalidInputException(
          name + " is complex; a complex problem has H, y and modulation, and no A or bounds");
    }
    return values;
  }

  /** One number stands for all entries. */
  private static int[] bounds(Values values, int unknowns) {
    boolean shared = values.rows() == 1;
    if (!shared) {
      values.requireLength(unknowns, "one per column of A, or a single number for all");
    }
    int[] bounds = new int[unknowns];
    for (int j = 0; j < unknowns; j++) {
      double bound = values.re().at(shared ? 0 : j, 0);
      if (bound != Math.rint(bound) || Math.abs(bound) > Limits.MAX_BOUND) {
        String name = (shared ? "" : "entry " + (j + 1) + " of ") + values.name();
        bound =
            (double)
                Numbers.whole(name, Numbers.format(bound), -Limits.MAX_BOUND, Limits.MAX_BOUND);
      }
      bounds[j] = (int) bound;
    }
    return bounds;
  }
}
