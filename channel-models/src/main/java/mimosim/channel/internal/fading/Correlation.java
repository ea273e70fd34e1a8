package mimosim.channel.internal.fading;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.formats.internal.array.ArrayFile;
import mimosim.formats.internal.array.NumericArray;
import mimosim.formats.internal.table.Cells;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * A correlation matrix, held as its Hermitian root. The root comes from an eigendecomposition,
 * since full correlation makes the matrix singular and rules out Cholesky. One coefficient gives
 * the exponential model, ρ^(i−j) below the diagonal (Loyka 2001).
 *
 * <p>S. L. Loyka, "Channel capacity of MIMO architecture using the exponential correlation matrix",
 * IEEE Communications Letters 5(9), 369–371, 2001.
 */
final class Correlation {
  /** What rounding to a few digits in a file may do to symmetry and to the least eigenvalue. */
  private static final double TOLERANCE = 1e-5;

  /** The root, by rows; im is null if it is real. */
  final double[][] re;

  final double @Nullable [][] im;
  final double meanPower;
  final long digest;

  /** The matrix if it is real, and else its real form. */
  private final RealMatrix form;

  private @Nullable EigenDecomposition eigen;

  /** What the reader of its file has to tell. */
  final List<String> notices;

  private Correlation(RealMatrix real, RealMatrix imaginary, List<String> notices) {
    this.notices = notices;
    int size = real.getRowDimension();
    meanPower = real.getTrace() / size;
    digest =
        Stream.of(real, imaginary)
            .flatMap(part -> Stream.of(part.getData()))
            .flatMapToDouble(DoubleStream::of)
            .boxed()
            .reduce(0L, ChannelFacts::digest, Long::sum);
    if (imaginary.getNorm() == 0) {
      form = real;
      re = root(real).getData();
      im = null;
      return;
    }
    // P + iQ acts as the real symmetric [P −Q; Q P], and so does its root.
    RealMatrix both = MatrixUtils.createRealMatrix(2 * size, 2 * size);
    both.setSubMatrix(real.getData(), 0, 0);
    both.setSubMatrix(real.getData(), size, size);
    both.setSubMatrix(imaginary.getData(), size, 0);
    both.setSubMatrix(imaginary.transpose().getData(), 0, size);
    form = both;
    RealMatrix root = root(both);
    re = root.getSubMatrix(0, size - 1, 0, size - 1).getData();
    im = root.getSubMatrix(size, 2 * size - 1, 0, size - 1).getData();
  }

  /** Entry (i, j) is ρ^(i−j) on and below the diagonal, and its conjugate above. */
  static Correlation exponential(int size, String name, String coefficient) {
    Complex rho = Cells.complex(coefficient);
    boolean writtenAsReal = rho != null && !coefficient.matches(".*[ijIJ].*");
    if (rho == null || rho.abs() > 1 + 1e-12 || (writtenAsReal && rho.getReal() < 0)) {
      throw new InvalidInputException(
          name
              + " must be from 0 to 1, not "
              + coefficient
              + "; or complex and at most 1 in magnitude, such as 0.6-0.3j");
    }
    RealMatrix real = MatrixUtils.createRealMatrix(size, size);
    RealMatrix imaginary = MatrixUtils.createRealMatrix(size, size);
    Complex power = Complex.ONE;
    for (int distance = 0;
        distance < size && power.abs() > 1e-17;
        distance++, power = power.multiply(rho)) {
      for (int j = 0; j + distance < size; j++) {
        real.setEntry(j + distance, j, power.getReal());
        real.setEntry(j, j + distance, power.getReal());
        imaginary.setEntry(j + distance, j, power.getImaginary());
        imaginary.setEntry(j, j + distance, -power.getImaginary());
      }
    }
    return new Correlation(real, imaginary, List.of());
  }

  /** Entry (i, j) is a^(((i − j)/(N − 1))²), as in 3GPP TS 38.101-4, annex B.2.3. */
  static Correlation ofStandard(int size, double a) {
    RealMatrix real = MatrixUtils.createRealIdentityMatrix(size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        double apart = (double) (i - j) / (size - 1);
        real.setEntry(i, j, StrictMath.pow(a, apart * apart));
        real.setEntry(j, i, real.getEntry(i, j));
      }
    }
    return new Correlation(real, MatrixUtils.createRealMatrix(size, size), List.of());
  }

  static Correlation read(int size, Path file) {
    NumericArray array = ArrayFile.one(file, "", "save the matrix in a file of its own");
    try {
      if (!array.shape().equals(List.of((long) size, (long) size))) {
        throw new InvalidInputException(
            "the matrix is "
                + array.describe()
                + ", but "
                + size
                + " antennas need "
                + size
                + " x "
                + size);
      }
      RealMatrix real = part(array, array::re);
      RealMatrix imaginary = part(array, array::im);
      double asymmetry =
          real.subtract(real.transpose()).getNorm()
              + imaginary.add(imaginary.transpose()).getNorm();
      if (!(real.getNorm() + imaginary.getNorm() < 1e50)
          || !(asymmetry < TOLERANCE * real.getNorm())) {
        throw new InvalidInputException(
            "the matrix is not Hermitian; entry (i, j) must be finite and the conjugate of entry"
                + " (j, i)");
      }
      return new Correlation(
          real.add(real.transpose()).scalarMultiply(0.5),
          imaginary.subtract(imaginary.transpose()).scalarMultiply(0.5),
          ChannelFacts.noticesOf(file, array));
    } catch (InvalidInputException e) {
      throw e.in(file.toString());
    }
  }

  private static RealMatrix part(NumericArray array, LongToDoubleFunction entry) {
    int size = array.shape().get(0).intValue();
    double[][] rows = new double[size][size];
    for (int i = 0; i < size; i++) {
      long start = i * array.stride(0);
      long stride = array.stride(1);
      Arrays.setAll(rows[i], j -> entry.applyAsDouble(start + j * stride));
    }
    return MatrixUtils.createRealMatrix(rows);
  }

  /** Full correlation has a root without it. */
  private synchronized EigenDecomposition eigen() {
    if (eigen == null) {
      eigen = new EigenDecomposition(form);
    }
    return eigen;
  }

  Eigenmodes modes() {
    RealVector values =
        new ArrayRealVector(eigen().getRealEigenvalues()).map(value -> Math.max(0, value));
    if (im != null) {
      return new Eigenmodes(values, eigen().getV());
    }
    int size = re.length;
    RealMatrix vectors = MatrixUtils.createRealMatrix(2 * size, 2 * size);
    vectors.setSubMatrix(eigen().getV().getData(), 0, 0);
    vectors.setSubMatrix(eigen().getV().getData(), size, size);
    return new Eigenmodes(values.append(values), vectors);
  }

  private RealMatrix root(RealMatrix matrix) {
    int size = matrix.getRowDimension();
    if (Stream.of(matrix.getData())
        .flatMapToDouble(DoubleStream::of)
        .allMatch(entry -> entry == 1)) {
      // Exact, so that fully correlated antennas get columns that are equal to the last bit.
      return matrix.scalarMultiply(1 / Math.sqrt(size));
    }

    double[] values = eigen().getRealEigenvalues();
    double largest = DoubleStream.of(values).max().orElseThrow();
    double least = DoubleStream.of(values).min().orElseThrow();
    if (least < -10 * TOLERANCE * largest) {
      throw new InvalidInputException(
          "the matrix is not positive semidefinite: it has the eigenvalue "
              + (float) least
              + ". If it was rounded, save more digits");
    }
    double[] roots =
        DoubleStream.of(values)
            .map(value -> value < 1e-15 * size * largest ? 0 : Math.sqrt(value))
            .toArray();
    return eigen()
        .getV()
        .multiply(MatrixUtils.createRealDiagonalMatrix(roots))
        .multiply(eigen().getVT());
  }
}
