package mimosim.simulation.internal.rare;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import mimosim.detector.internal.algebra.Vectors;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The eigenvalues and eigenvectors of a correlation matrix in real form, where each value comes
 * twice.
 */
public final class Spectrum {
  public final double[] values;
  private final double[][] vectors;

  /** Takes its Hermitian root. */
  public Spectrum(double[] root, int size) {
    RealMatrix real = MatrixUtils.createRealMatrix(Columns.realForm(root, size, 2 * size));
    EigenDecomposition eigen =
        new EigenDecomposition(real.add(real.transpose()).scalarMultiply(0.5));
    values = DoubleStream.of(eigen.getRealEigenvalues()).map(value -> value * value).toArray();
    vectors = eigen.getVT().getData();
  }

  public boolean isInvertible() {
    return DoubleStream.of(values).min().orElseThrow()
        > 1e-12 * DoubleStream.of(values).max().orElseThrow();
  }

  /** Writes f(M) · x. */
  public void apply(DoubleUnaryOperator f, double[] x, double[] result) {
    Arrays.fill(result, 0);
    for (int i = 0; i < values.length; i++) {
      double along = f.applyAsDouble(values[i]) * Vectors.dot(vectors[i], x, 0, x.length);
      Vectors.subtract(result, -along, vectors[i], 0, x.length);
    }
  }
}
