package mimosim.detector.internal.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import mimosim.detector.ComplexForm;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Problem;
import mimosim.detector.internal.spec.Numbers;

/** A problem given by its real matrix. */
public final class RealProblem implements Problem {
  /** Keeps twice the width of a box within an int. */
  public static final int MAX_BOUND = 500_000_000;

  /** The most rows or columns; kernels keep several n × n workspaces. */
  public static final int MAX_SIZE = 4096;

  /** Keeps every squared residual finite. */
  private static final double MAX_MAGNITUDE = 1e120;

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
  public static Problem of(
      double[][] a, double[] y, int[] lower, int[] upper, OptionalDouble noiseStd) {
    if (a.length == 0 || a[0].length == 0) {
      throw new InvalidInputException("A is empty; it needs at least one row and one column");
    }
    int n = a[0].length;
    Numbers.wholeInRange("the number of rows of A", a.length, 1, MAX_SIZE);
    Numbers.wholeInRange("the number of columns of A", n, 1, MAX_SIZE);
    for (int i = 0; i < a.length; i++) {
      requireLength("row " + (i + 1) + " of A", a[i].length, n, "as many as row 1");
      requireFinite("row " + (i + 1) + " of A", a[i]);
    }
    requireLength("y", y.length, a.length, "one per row of A");
    requireFinite("y", y);
    requireLength("lower", lower.length, n, "one per column of A");
    requireLength("upper", upper.length, n, "one per column of A");
    for (int j = 0; j < n; j++) {
      Numbers.wholeInRange("lower", lower[j], -MAX_BOUND, MAX_BOUND);
      Numbers.wholeInRange("upper", upper[j], -MAX_BOUND, MAX_BOUND);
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
      Numbers.inRange("noise_std", noiseStd.getAsDouble(), 0, MAX_MAGNITUDE);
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
      if (Double.isNaN(values[i]) || Math.abs(values[i]) > MAX_MAGNITUDE) {
        throw new InvalidInputException(
            "entry "
                + (i + 1)
                + " of "
                + name
                + " is "
                + values[i]
                + "; it must be a finite number of magnitude at most "
                + Numbers.format(MAX_MAGNITUDE));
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
