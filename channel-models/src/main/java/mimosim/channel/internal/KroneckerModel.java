package mimosim.channel.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import mimosim.channel.ChannelMatrix;
import mimosim.channel.ChannelModel;
import mimosim.channel.Randomness;
import mimosim.detector.internal.kernel.Vectors;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Correlated Rayleigh fading, H = Ψ^½ G Φ^½, with G as in {@link RayleighModel} and the exponential
 * correlations Ψᵢⱼ = a^|i−j| (rx × rx) and Φᵢⱼ = b^|i−j| (tx × tx) (Chang and Ma 2023, Example 2b).
 */
final class KroneckerModel implements ChannelModel {
  private final int rx;
  private final int tx;
  private final double[][] rxRoot;
  private final double[][] txRoot;

  /** The columns of Ψ^½ G, as real and imaginary parts. */
  private final double[][] halfRe;

  private final double[][] halfIm;
  private final double[] re;
  private final double[] im;

  KroneckerModel(int rx, int tx, double rxCorrelation, double txCorrelation) {
    this.rx = rx;
    this.tx = tx;
    rxRoot = exponentialRoot(rx, rxCorrelation);
    txRoot = exponentialRoot(tx, txCorrelation);
    halfRe = new double[tx][rx];
    halfIm = new double[tx][rx];
    re = new double[rx];
    im = new double[rx];
  }

  /** The symmetric root. A correlation of 1 makes the matrix singular, which rules out Cholesky. */
  private static double[][] exponentialRoot(int size, double correlation) {
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][j] = StrictMath.pow(correlation, Math.abs(i - j));
      }
    }
    if (correlation == 1) {
      // Exact, where an eigendecomposition would blur the rank with rounding error.
      for (double[] row : matrix) {
        Arrays.fill(row, 1 / Math.sqrt(size));
      }
      return matrix;
    }
    if (correlation < 1e-16) {
      return MatrixUtils.createRealIdentityMatrix(size).getData();
    }
    EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(matrix));
    double[] roots =
        DoubleStream.of(eigen.getRealEigenvalues())
            .map(value -> Math.sqrt(Math.max(0, value)))
            .toArray();
    return eigen
        .getV()
        .multiply(MatrixUtils.createRealDiagonalMatrix(roots))
        .multiply(eigen.getVT())
        .getData();
  }

  private void correlateColumn(Randomness random, double[] column) {
    ((VectorRandom) random).gaussians(re, RayleighModel.PART_STD);
    for (int r = 0; r < rx; r++) {
      column[r] = Vectors.dot(rxRoot[r], re, 0, rx);
    }
  }

  @Override
  public void draw(Randomness random, ChannelMatrix h) {
    for (int t = 0; t < tx; t++) {
      correlateColumn(random, halfRe[t]);
      correlateColumn(random, halfIm[t]);
    }
    for (int t = 0; t < tx; t++) {
      Arrays.fill(re, 0);
      Arrays.fill(im, 0);
      for (int k = 0; k < tx; k++) {
        Vectors.subtract(re, -txRoot[k][t], halfRe[k], 0, rx);
        Vectors.subtract(im, -txRoot[k][t], halfIm[k], 0, rx);
      }
      for (int r = 0; r < rx; r++) {
        h.set(r, t, re[r], im[r]);
      }
    }
  }
}
