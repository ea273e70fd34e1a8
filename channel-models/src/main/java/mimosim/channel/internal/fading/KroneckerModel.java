package mimosim.channel.internal.fading;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import mimosim.channel.ChannelMatrix;
import mimosim.channel.ChannelModel;
import mimosim.channel.Randomness;
import mimosim.channel.internal.random.FrameRandom;
import mimosim.channel.internal.random.LaneRandom;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.problem.Lanes;

/**
 * Correlated Rayleigh fading, H = Ψ^½ G Φ^½, with G as in {@link RayleighModel}, Ψ of size rx × rx
 * and Φ of size tx × tx (Chang and Ma 2023, Example 2b). So E[HHᴴ] = tr(Φ) Ψ and E[HᴴH] = tr(Ψ) Φ.
 *
 * <p>C.-N. Chuah, D. N. C. Tse, J. M. Kahn and R. A. Valenzuela, "Capacity scaling in MIMO wireless
 * systems under correlated fading", IEEE Transactions on Information Theory 48(3), 637–650, 2002.
 */
public final class KroneckerModel implements ChannelModel, ChannelFacts.Source {
  /** Stored digests join two numbers of up to 16 digits, with nothing to mark the joint. */
  private static final int END_DIGITS = 10;

  final Correlation receive;
  final Correlation transmit;
  private final boolean fromFiles;
  private final int rx;
  private final int tx;
  private final double[] drawnRe;
  private final double[] drawnIm;

  /** The columns of Ψ^½ G, each as its real parts and then its imaginary parts. */
  private final double[][] half;

  private final double[] column;

  /** The same, and two spare sums, over lanes. */
  private double[][] halves = new double[1][0];

  private double[][] spare = {};

  /**
   * The model with the correlation of 3GPP's conformance tests, given that of the outermost
   * antennas at each end.
   */
  public static ChannelModel ofStandard(int rx, double atReceiver, int tx, double atTransmitter) {
    return atReceiver + atTransmitter == 0
        ? new RayleighModel()
        : new KroneckerModel(
            Correlation.ofStandard(rx, atReceiver),
            Correlation.ofStandard(tx, atTransmitter),
            false);
  }

  KroneckerModel(Correlation receive, Correlation transmit, boolean fromFiles) {
    this.receive = receive;
    this.transmit = transmit;
    this.fromFiles = fromFiles;
    rx = receive.re.length;
    tx = transmit.re.length;
    drawnRe = new double[rx];
    drawnIm = new double[rx];
    half = new double[tx][2 * rx];
    column = new double[2 * rx];
  }

  @Override
  public ChannelFacts facts() {
    double power = receive.meanPower * transmit.meanPower;
    Set<String> warnings = new LinkedHashSet<>(receive.notices);
    warnings.addAll(transmit.notices);
    if (ChannelFacts.isFarFromOne(power)) {
      warnings.add(
          "the correlation matrices give a mean power per entry of "
              + (float) power
              + ", not 1, which shifts the curves. Scale their diagonals to 1.");
    }
    return new ChannelFacts(
        fromFiles ? Long.toHexString(receive.digest) + Long.toHexString(transmit.digest) : "",
        0,
        List.copyOf(warnings));
  }

  /** Those of Ψ, and then those of Φ. */
  public List<Eigenmodes> modes() {
    return List.of(receive.modes(), transmit.modes());
  }

  /** The part of the facts' digest that stands for the receiver's end. */
  static String receiveDigest(String both) {
    return both.substring(0, Math.min(both.length(), END_DIGITS));
  }

  /** The part of the facts' digest that stands for the transmitter's end. */
  static String transmitDigest(String both) {
    return both.substring(Math.max(0, both.length() - END_DIGITS));
  }

  @Override
  public void draw(Randomness random, ChannelMatrix h) {
    for (int t = 0; t < tx; t++) {
      ((FrameRandom) random).gaussians(drawnRe, RayleighModel.PART_STD);
      ((FrameRandom) random).gaussians(drawnIm, RayleighModel.PART_STD);
      for (int r = 0; r < rx; r++) {
        half[t][r] = Vectors.dot(receive.re[r], drawnRe, 0, rx);
        half[t][rx + r] = Vectors.dot(receive.re[r], drawnIm, 0, rx);
        if (receive.im != null) {
          half[t][r] -= Vectors.dot(receive.im[r], drawnIm, 0, rx);
          half[t][rx + r] += Vectors.dot(receive.im[r], drawnRe, 0, rx);
        }
      }
    }
    for (int t = 0; t < tx; t++) {
      Arrays.fill(column, 0);
      for (int k = 0; k < tx; k++) {
        Vectors.subtract(column, -transmit.re[k][t], half[k], 0, 2 * rx);
        for (int r = 0; transmit.im != null && r < rx; r++) {
          column[r] -= transmit.im[k][t] * half[k][rx + r];
          column[rx + r] += transmit.im[k][t] * half[k][r];
        }
      }
      System.arraycopy(column, 0, ((ArrayMatrix) h).entries, 2 * rx * t, 2 * rx);
    }
  }

  /**
   * Draws so many matrices side by side, by entry and then lane. Each has the bits that it would
   * have alone.
   */
  public void draw(LaneRandom random, double[][] h, int count) {
    if (halves[0].length < count) {
      halves = Lanes.allocate(h.length, h[0].length);
      spare = Lanes.allocate(2, h[0].length);
    }
    for (int t = 0; t < tx; t++) {
      int re = 2 * rx * t;
      for (int i = re; i < re + 2 * rx; i++) {
        random.gaussians(h[i], RayleighModel.PART_STD);
      }
      for (int r = 0; r < rx; r++) {
        dot(receive.re[r], h, re, halves[re + r], count);
        dot(receive.re[r], h, re + rx, halves[re + rx + r], count);
        if (receive.im != null) {
          Vectors.subtract(
              halves[re + r], 1, dot(receive.im[r], h, re + rx, spare[1], count), 0, count);
          Vectors.subtract(
              halves[re + rx + r], -1, dot(receive.im[r], h, re, spare[1], count), 0, count);
        }
      }
    }
    for (int i = 0; i < h.length; i++) {
      int t = i / (2 * rx);
      int row = i % (2 * rx);
      Arrays.fill(h[i], 0, count, 0);
      for (int k = 0; k < tx; k++) {
        add(h[i], transmit.re[k][t], halves[2 * rx * k + row], count);
        if (transmit.im != null) {
          add(
              h[i],
              (row < rx ? -1 : 1) * transmit.im[k][t],
              halves[2 * rx * k + (row + rx) % (2 * rx)],
              count);
        }
      }
    }
  }

  /** Sums in the order of {@link Vectors#dot}, and returns the array that it wrote. */
  private double[] dot(double[] weights, double[][] rows, int first, double[] even, int count) {
    double[] odd = spare[0];
    Arrays.fill(even, 0, count, 0);
    Arrays.fill(odd, 0, count, 0);
    for (int i = 0; i < weights.length; i++) {
      add(i % 2 == 0 ? even : odd, weights[i], rows[first + i], count);
    }
    add(even, 1, odd, count);
    return even;
  }

  private static void add(double[] sum, double weight, double[] terms, int count) {
    if (weight != 0) {
      Vectors.subtract(sum, -weight, terms, 0, count);
    }
  }
}
