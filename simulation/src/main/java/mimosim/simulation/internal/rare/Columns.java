package mimosim.simulation.internal.rare;

import java.util.Arrays;
import mimosim.detector.internal.algebra.Vectors;

/**
 * Complex matrices laid out as in {@link MimoProblem}: the columns of [Re; Im]. A vector is its
 * real parts and then its imaginary parts, which BPSK's symbols lack.
 */
final class Columns {
  private Columns() {}

  /** Writes Mx. */
  static void multiply(double[] matrix, double[] x, double[] product) {
    int rows = product.length / 2;
    int columns = matrix.length / product.length;
    Arrays.fill(product, 0);
    for (int t = 0, at = 0; t < columns; t++, at += 2 * rows) {
      double re = x[t];
      double im = x.length > columns ? x[columns + t] : 0;
      for (int r = 0; r < rows; r++) {
        product[r] += matrix[at + r] * re - matrix[at + rows + r] * im;
        product[rows + r] += matrix[at + r] * im + matrix[at + rows + r] * re;
      }
    }
  }

  /** Adds factor · abᴴ. */
  static void addOuter(double[] matrix, double factor, double[] a, double[] b) {
    int rows = a.length / 2;
    int columns = b.length / 2;
    for (int t = 0, at = 0; t < columns; t++, at += 2 * rows) {
      for (int r = 0; r < rows; r++) {
        matrix[at + r] += factor * (a[r] * b[t] + a[rows + r] * b[columns + t]);
        matrix[at + rows + r] += factor * (a[rows + r] * b[t] - a[r] * b[columns + t]);
      }
    }
  }

  /** Takes from x its complex projection on a vector. */
  static void removeAlong(double[] x, double[] along) {
    int rows = x.length / 2;
    double norm = squaredNorm(along);
    double re = Vectors.dot(along, x, 0, x.length) / norm;
    double im = 0;
    for (int r = 0; r < rows; r++) {
      im += (along[r] * x[rows + r] - along[rows + r] * x[r]);
    }
    im /= norm;
    for (int r = 0; r < rows; r++) {
      x[r] -= re * along[r] - im * along[rows + r];
      x[rows + r] -= re * along[rows + r] + im * along[r];
    }
  }

  /** The first so many columns of the real form [Re −Im; Im Re]. */
  static double[][] realForm(double[] matrix, int rows, int count) {
    int columns = matrix.length / (2 * rows);
    double[][] real = new double[count][2 * rows];
    for (int j = 0; j < count; j++) {
      int at = 2 * rows * (j % columns);
      for (int r = 0; r < rows; r++) {
        real[j][r] = j < columns ? matrix[at + r] : -matrix[at + rows + r];
        real[j][rows + r] = j < columns ? matrix[at + rows + r] : matrix[at + r];
      }
    }
    return real;
  }

  static double squaredNorm(double[] x) {
    return Vectors.dot(x, x, 0, x.length);
  }
}
