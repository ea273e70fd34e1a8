package mimosim.simulation.internal.rare;

import java.util.Arrays;
import mimosim.channel.internal.fading.ChannelLaw;
import mimosim.channel.internal.random.FrameRandom;
import mimosim.detector.internal.algebra.Vectors;

/**
 * A move that scales a walker's noise and its fade by one factor λ. In a deep fade the error then
 * mostly stays as it is, while the size of the noise, on which cooling's weights hang, is drawn
 * anew. Small steps would need dozens of detections for that.
 *
 * <p>The fade is a part F = fbᴴ of H with k complex dimensions. Along the scalings, the law is
 *
 * <pre>  λ^(2·rx + 2k) · exp(−λ² (‖v‖²/N0 + ⟨F, F⟩) − 2λ ⟨F, H − mean − F⟩)  dλ/λ,</pre>
 *
 * with ⟨A, B⟩ = Re tr(AᴴΨ⁻¹BΦ⁻¹). So λ² is drawn from a gamma law, and the last term decides a
 * Metropolis–Hastings test (Liu and Sabatti 2000). F is chosen by the error, so the caller must
 * keep the move only if the decision is the same.
 *
 * <p>J. S. Liu and C. Sabatti, "Generalised Gibbs sampler and multigrid Monte Carlo for Bayesian
 * computation", Biometrika 87(2), 353–369, 2000.
 */
final class Rescaling {
  private final int rx;
  private final int tx;
  private final double mean;
  private final Spectrum receive;
  private final Spectrum transmit;
  private final double[] f;
  private final double[] b;
  private final double[] whiteF;
  private final double[] whiteB;
  private final double[] image;
  private final double[][] columns;

  Rescaling(ChannelLaw law, int rx, int tx) {
    this.rx = rx;
    this.tx = tx;
    mean = law.mean();
    receive = new Spectrum(law.receiveRoot(), rx);
    transmit = new Spectrum(law.transmitRoot(), tx);
    f = new double[2 * rx];
    b = new double[2 * tx];
    whiteF = new double[2 * rx];
    whiteB = new double[2 * tx];
    image = new double[2 * rx];
    columns = new double[tx][2 * rx];
  }

  /** Whether H has a density, which fully correlated antennas deny it. */
  boolean isPossible() {
    return receive.isInvertible() && transmit.isInvertible();
  }

  /**
   * Takes for the fade Hd, with d the error. That is how a detector near maximum likelihood errs.
   */
  void scalePair(DrawnVector sample, FrameRandom random, double noiseVariance) {
    Arrays.fill(b, 0);
    for (int j = 0; j < sample.sent.length; j++) {
      b[j] = sample.decided[j] - sample.sent[j];
    }
    double length = Math.sqrt(Columns.squaredNorm(b));
    Arrays.setAll(b, j -> b[j] / length);
    Columns.multiply(sample.h, b, f);
    scale(sample, rx, random, noiseVariance);
  }

  /**
   * Takes for the fade what is left of a wrong antenna's column outside the others' span. That is
   * how a linear filter errs. It needs rx ≥ tx.
   */
  void scaleColumn(DrawnVector sample, FrameRandom random, double noiseVariance) {
    int axis;
    do {
      axis = random.below(sample.sent.length);
    } while (sample.decided[axis] == sample.sent[axis]);
    int antenna = axis % tx;
    for (int t = 0; t < tx; t++) {
      System.arraycopy(sample.h, 2 * rx * ((antenna + 1 + t) % tx), columns[t], 0, 2 * rx);
      for (int before = 0; before < t; before++) {
        Columns.removeAlong(columns[t], columns[before]);
      }
    }
    System.arraycopy(columns[tx - 1], 0, f, 0, f.length);
    Arrays.fill(b, 0);
    b[antenna] = 1;
    scale(sample, rx - tx + 1, random, noiseVariance);
  }

  private void scale(DrawnVector sample, int dimensions, FrameRandom random, double noiseVariance) {
    receive.apply(value -> 1 / value, f, whiteF);
    transmit.apply(value -> 1 / value, b, whiteB);
    double own = Vectors.dot(f, whiteF, 0, f.length) * Vectors.dot(b, whiteB, 0, b.length);
    Columns.multiply(sample.h, whiteB, image);
    double sumRe = 0;
    double sumIm = 0;
    for (int t = 0; t < tx; t++) {
      sumRe += whiteB[t];
      sumIm += whiteB[tx + t];
    }
    double cross = -own;
    for (int r = 0; r < rx; r++) {
      cross +=
          whiteF[r] * (image[r] - mean * sumRe) + whiteF[rx + r] * (image[rx + r] - mean * sumIm);
    }
    double gamma = 0;
    for (int i = 0; i < 2 * (rx + dimensions); i++) {
      double normal = random.gaussian();
      gamma += normal * normal / 2;
    }
    double lambda = Math.sqrt(gamma / (Columns.squaredNorm(sample.noise) / noiseVariance + own));
    if (StrictMath.log(random.uniform()) < -2 * (lambda - 1) * cross) {
      Columns.addOuter(sample.h, lambda - 1, f, b);
      Arrays.setAll(sample.noise, i -> lambda * sample.noise[i]);
    }
  }
}
