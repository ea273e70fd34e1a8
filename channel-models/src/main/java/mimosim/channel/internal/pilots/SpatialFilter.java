package mimosim.channel.internal.pilots;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import mimosim.channel.ChannelModel;
import mimosim.channel.internal.fading.ChannelLaw;
import mimosim.channel.internal.fading.Eigenmodes;
import mimosim.channel.internal.fading.KroneckerModel;
import mimosim.channel.internal.fading.RealRayleighModel;
import mimosim.channel.internal.multipath.MultipathModel;
import mimosim.detector.InvalidInputException;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The LMMSE estimate of H = m + Ψ^½ G Φ^½ from H + E (Kay 1993, section 12.5). In the eigenvectors
 * of Ψ and Φ the entries are independent, with variances v = λᵢμⱼ. Each is shrunk by v / (v + σ²),
 * which leaves it an error of variance vσ² / (v + σ²).
 *
 * <p>S. M. Kay, "Fundamentals of Statistical Signal Processing: Estimation Theory", Prentice Hall,
 * 1993.
 */
public final class SpatialFilter {

  private final int rx;
  private final int tx;
  private final double mean;

  /** Of each entry, if they are independent. */
  private final double variance;

  /** Empty if they are. */
  private final List<Eigenmodes> ends;

  private SpatialFilter(int rx, int tx, double mean, double variance, List<Eigenmodes> ends) {
    this.rx = rx;
    this.tx = tx;
    this.mean = mean;
    this.variance = variance;
    this.ends = ends;
  }

  /**
   * That of a model. The entries of a multipath one are taken one by one. Throws if its statistics
   * are not known.
   */
  public static SpatialFilter of(ChannelModel model, int rx, int tx) {
    if (model instanceof MultipathModel || model instanceof RealRayleighModel) {
      return new SpatialFilter(rx, tx, 0, 1, List.of());
    }
    ChannelLaw law =
        ChannelLaw.of(model, rx, tx)
            .filter(known -> known.matrices() == 0)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "csi lmmse must know the channel's statistics, which it does for rayleigh,"
                            + " kronecker, rician, tdl and cdl; use --csi ls"));
    return model instanceof KroneckerModel kronecker
        ? new SpatialFilter(rx, tx, 0, 1, kronecker.modes())
        : new SpatialFilter(
            rx, tx, law.mean(), law.receiveRoot()[0] * law.receiveRoot()[0], List.of());
  }

  /** The mean variance of an entry's error, given σ². */
  public double error(double noise) {
    DoubleStream variances =
        ends.isEmpty()
            ? DoubleStream.of(variance)
            : DoubleStream.of(ends.get(0).values().toArray())
                .flatMap(
                    one ->
                        DoubleStream.of(ends.get(1).values().toArray()).map(other -> one * other));
    return variances.map(v -> v * noise / (v + noise)).average().orElseThrow();
  }

  /** Turns the first so many matrices, given by entry as a batch has them, into their estimates. */
  public void apply(double[][] h, int count, double noise) {
    for (int at = 0; !ends.isEmpty() && at < count; at++) {
      filter(h, at, noise);
    }
    double gain = variance / (variance + noise);
    for (int i = 0; ends.isEmpty() && i < h.length; i++) {
      double centre = i % (2 * rx) < rx ? mean : 0;
      for (int at = 0; at < count; at++) {
        h[i][at] = centre + gain * (h[i][at] - centre);
      }
    }
  }

  private void filter(double[][] h, int at, double noise) {
    Eigenmodes left = ends.get(0);
    Eigenmodes right = ends.get(1);
    double[] entries = new double[h.length];
    Arrays.setAll(entries, i -> h[i][at]);
    RealMatrix modes =
        embed(entries, rx, tx)
            .transpose()
            .multiply(left.vectors())
            .transpose()
            .multiply(right.vectors());
    for (int i = 0; i < 2 * rx; i++) {
      for (int j = 0; j < 2 * tx; j++) {
        double v = left.values().getEntry(i) * right.values().getEntry(j);
        modes.multiplyEntry(i, j, v / (v + noise));
      }
    }
    RealMatrix estimate = left.vectors().multiply(modes).multiply(right.vectors().transpose());
    for (int i = 0; i < h.length; i++) {
      h[i][at] = estimate.getEntry(i % (2 * rx), i / (2 * rx));
    }
  }

  private static RealMatrix embed(double[] entries, int rows, int columns) {
    double[][] real = new double[2 * rows][2 * columns];
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        real[i][j] = real[rows + i][columns + j] = entries[2 * rows * j + i];
        real[rows + i][j] = entries[2 * rows * j + rows + i];
        real[i][columns + j] = -real[rows + i][j];
      }
    }
    return MatrixUtils.createRealMatrix(real);
  }
}
