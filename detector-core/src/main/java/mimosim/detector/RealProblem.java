package mimosim.detector;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import mimosim.detector.internal.limits.Limits;
import mimosim.detector.internal.text.Numbers;

/** A problem given by its real matrix. */
final class RealProblem implements Problem {

  private final double[][] a;
  private final double[] y;
  private final int[] lower;
  private final int[] upper;
  private final OptionalDouble noiseStd;

  private RealProblem(double[][] a, double[] y, int[] lower, int[] upper, OptionalDouble noiseStd) {
    this.a = Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
    this.y = y.clone();
    this.lower = lower.clone();
    this.upper = upper.clone();
    this.noiseStd = noiseStd;
  }

  /** Checks and copies the parts of a problem. Messages count rows and entries from 1. */
  static Problem of(double[][] a, double[] y, int[] lower, int[] upper, OptionalDouble noiseStd) {
    if (a.length == 0 || a[0].length == 0) {
      throw new InvalidInputException("A is empty; it needs at least one row and one column");
    }
    int n = a[0].length;
    Numbers.wholeInRange("the number of rows of A", a.length, 1, Limits.MAX_SIZE);
    Numbers.wholeInRange("the number of columns of A", n, 1, Limits.MAX_SIZE);
    for (int i = 0; i < a.length; i++) {
      requireLength("row " + (i + 1) + " of A", a[i].length, n, "as many as row 1");
      requireFinite("row " + (i + 1) + " of A", a[i]);
    }
    requireLength("y", y.length, a.length, "one per row of A");
    requireFinite("y", y);
    requireLength("lower", lower.length, n, "one per column of A");
    requireLength("upper", upper.length, n, "one per column of A");
    for (int j = 0; j < n; j++) {
      Numbers.wholeInRange("lower", lower[j], -Limits.MAX_BOUND, Limits.MAX_BOUND);
      Numbers.wholeInRange("upper", upper[j], -Limits.MAX_BOUND, Limits.MAX_BOUND);
      if (lower[j] > upper[j]) {
        throw new InvalidInputException(
            "lower ("
                + lower[j]
                + ") is above upper ("
                + upper[j]
                + ") at entry "
                + (j + 1)
                + ", so the box is empty; make lower at most upper");
      }
    }
    if (noiseStd.isPresent()) {
      Numbers.inRange("noise_std", noiseStd.getAsDouble(), 0, Limits.MAX_MAGNITUDE);
    }
    return new RealProblem(a, y, lower, upper, noiseStd);
  }

  private static void requireLength(String name, int length, int wanted, String rule) {
    if (length != wanted) {
      throw new InvalidInputException(
          name + " has " + length + " entries but needs " + wanted + ", " + rule);
    }
  }

  private static void requireFinite(String name, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i]) || Math.abs(values[i]) > Limits.MAX_MAGNITUDE) {
        throw new InvalidInputException(
            "entry "
                + (i + 1)
                + " of "
                + name
                + " is "
                + values[i]
                + "; it must be a finite number of magnitude at most "
                + Numbers.format(Limits.MAX_MAGNITUDE));
      }
    }
  }

  @Override
  public int rows() {
    return y.length;
  }

  @Override
  public int columns() {
    return lower.length;
  }

  @Override
  public double a(int row, int column) {
    return a[row][column];
  }

  @Override
  public double y(int row) {
    return y[row];
  }

  @Override
  public int lower(int column) {
    return lower[column];
  }

  @Override
  public int upper(int column) {
    return upper[column];
  }

  @Override
  public OptionalDouble noiseStd() {
    return noiseStd;
  }

  @Override
  public long seed() {
    return 0;
  }

  @Override
  public Optional<ComplexForm> complex() {
    return Optional.empty();
  }
}
