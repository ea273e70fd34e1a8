package mimosim.detector;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import mimosim.detector.internal.rounding.ExactResiduals;
import mimosim.detector.internal.rounding.Rounding;
import mimosim.detector.internal.text.Numbers;

/**
 * A box-constrained integer least squares problem: minimise ‖y − Ax‖² over the integer vectors with
 * lower ≤ x ≤ upper (Chang and Ma 2023, equation 1). A may have any shape and rank.
 *
 * <p>A problem never changes and never holds what was sent. Do not implement this interface: it
 * will gain methods.
 */
public interface Problem {
  /**
   * Returns a problem with unknown noise, holding copies of the arrays.
   *
   * @param a the matrix, by rows
   * @throws InvalidInputException if sizes differ, a number is not finite, or the box is empty
   */
  static Problem of(double[][] a, double[] y, int[] lower, int[] upper) {
    return RealProblem.of(a, y, lower, upper, OptionalDouble.empty());
  }

  /**
   * As {@link #of(double[][], double[], int[], int[])}, with the noise deviation per entry of y.
   */
  static Problem of(double[][] a, double[] y, int[] lower, int[] upper, double noiseStd) {
    return RealProblem.of(a, y, lower, upper, OptionalDouble.of(noiseStd));
  }

  /** The number of equations, m. */
  int rows();

  /** The number of unknowns, n. */
  int columns();

  /** One entry of A. */
  double a(int row, int column);

  /** A copy of A, by rows. */
  default double[][] a() {
    double[][] a = new double[rows()][columns()];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a[i].length; j++) {
        a[i][j] = a(i, j);
      }
    }
    return a;
  }

  /** One entry of y. */
  double y(int row);

  /** A copy of y. */
  default double[] y() {
    double[] y = new double[rows()];
    Arrays.setAll(y, i -> y(i));
    return y;
  }

  /** The least value of one unknown. */
  int lower(int column);

  /** The greatest value of one unknown. */
  int upper(int column);

  /** The standard deviation of the noise in each entry of y, if known. */
  OptionalDouble noiseStd();

  /** A seed for detectors that draw random numbers; in a sweep each vector has its own. */
  long seed();

  /** The complex system that this problem stands for; always present in a sweep. */
  Optional<ComplexForm> complex();

  /**
   * Returns the squared residual ‖y − Ax‖², to a relative 1e-10 however much cancels in it. For a
   * complex system that is ‖y − Hs‖², free of the rounding in the real form's y.
   */
  default double objective(int[] x) {
    return ExactResiduals.roundedObjective(this::a, columns(), y(), 0, x);
  }

  /** Decides for the point of the box nearest to a real estimate of x. */
  default Detection decide(double[] estimate) {
    Numbers.requireOnePerUnknown(estimate.length, columns());
    int[] x = new int[estimate.length];
    for (int j = 0; j < x.length; j++) {
      if (Double.isNaN(estimate[j])) {
        throw new IllegalArgumentException("entry " + j + " of the estimate is NaN");
      }
      x[j] = Rounding.project(estimate[j], lower(j), upper(j));
    }
    return Detection.of(x);
  }
}
