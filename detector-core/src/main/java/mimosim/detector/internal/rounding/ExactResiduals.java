package mimosim.detector.internal.rounding;

import java.math.BigInteger;
import mimosim.detector.internal.text.Numbers;

/**
 * The residuals y − Ax of a problem with no rounding. Every double is an integer times a power of
 * two, so in a small enough unit A and y are integers, and so is every objective.
 *
 * <p>The y may be given as the residual at any point (c, …, c) with 2c whole. A complex system is
 * then taken as received, since the y of its real form is already rounded.
 */
public final class ExactResiduals {
  /** The entries of A. */
  public interface Matrix {
    double entry(int row, int column);
  }

  private static final int FRACTION_BITS = 52;

  private final Matrix matrix;
  private final double[] y;

  /** Twice the x at which {@link #y} is the residual. */
  private final int twiceOrigin;

  /** The unit is 2 to this power. */
  private final int unit;

  /** Finds the problem's unit. */
  public ExactResiduals(Matrix matrix, int columns, double[] y, int twiceOrigin) {
    this.matrix = matrix;
    this.y = y;
    this.twiceOrigin = twiceOrigin;
    int least = Double.MAX_EXPONENT;
    for (int i = 0; i < y.length; i++) {
      least = Math.min(least, lowestBit(y[i]));
      for (int j = 0; j < columns; j++) {
        least = Math.min(least, lowestBit(matrix.entry(i, j)) - twiceOrigin % 2);
      }
    }
    unit = least;
  }

  /** Returns ‖y − Ax‖² to a relative 1e-10, in doubles wherever they are that good. */
  public static double roundedObjective(
      Matrix matrix, int columns, double[] y, int twiceOrigin, int[] x) {
    Numbers.requireOnePerUnknown(x.length, columns);
    double sum = 0;
    double error = 0;
    for (int i = 0; i < y.length; i++) {
      double residual = y[i];
      double size = Math.abs(residual);
      for (int j = 0; j < columns; j++) {
        double term = matrix.entry(i, j) * (x[j] - 0.5 * twiceOrigin);
        residual -= term;
        size += Math.abs(term);
      }
      double slip = (columns + 2) * 0x1p-53 * size;
      sum += residual * residual;
      error += slip * (2 * Math.abs(residual) + slip);
    }
    if (!Double.isFinite(sum) || (error <= 1e-10 * sum && sum > 1e-290)) {
      return sum;
    }
    ExactResiduals exact = new ExactResiduals(matrix, columns, y, twiceOrigin);
    return toDouble(exact.objective(x), 2 * exact.unit);
  }

  /** Returns ‖y − Ax‖², in the square of the unit. */
  public BigInteger objective(int[] x) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < y.length; i++) {
      BigInteger residual = residual(i, x);
      sum = sum.add(residual.multiply(residual));
    }
    return sum;
  }

  /** Returns one entry of y − Ax, rounded once. */
  public double roundedResidual(int row, int[] x) {
    return toDouble(residual(row, x), unit);
  }

  /** Returns one entry of y − Ax, in the unit. */
  public BigInteger residual(int row, int[] x) {
    BigInteger twice = inUnits(y[row]).shiftLeft(1);
    for (int j = 0; j < x.length; j++) {
      twice = twice.subtract(a(row, j).multiply(BigInteger.valueOf(2L * x[j] - twiceOrigin)));
    }
    return twice.shiftRight(1);
  }

  /** Returns one entry of A, in the unit. */
  public BigInteger a(int row, int column) {
    return inUnits(matrix.entry(row, column));
  }

  private BigInteger inUnits(double value) {
    return BigInteger.valueOf(significand(value)).shiftLeft(lastPlace(value) - unit);
  }

  private static int lowestBit(double value) {
    return value == 0
        ? Double.MAX_EXPONENT
        : lastPlace(value) + Long.numberOfTrailingZeros(significand(value));
  }

  private static long significand(double value) {
    return (long) Math.scalb(value, -lastPlace(value));
  }

  private static int lastPlace(double value) {
    return Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - FRACTION_BITS;
  }

  private static double toDouble(BigInteger value, int exponent) {
    // The integer alone may be beyond the range of a double.
    int excess = Math.max(0, value.bitLength() - Double.MAX_EXPONENT);
    return Math.scalb(value.shiftRight(excess).doubleValue(), exponent + excess);
  }
}
