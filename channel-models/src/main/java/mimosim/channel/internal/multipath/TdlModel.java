package mimosim.channel.internal.multipath;

import java.util.Arrays;
import java.util.stream.IntStream;
import mimosim.channel.ChannelModel;
import mimosim.channel.internal.fading.ArrayMatrix;
import mimosim.channel.internal.random.FrameRandom;
import mimosim.detector.internal.algebra.Vectors;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RectangularCholeskyDecomposition;
import org.apache.commons.math3.util.FastMath;

/**
 * The tapped delay lines of 3GPP TR 38.901, section 7.7.2, and TS 38.101-4, annex B.2. Each
 * Rayleigh tap is a normal process whose correlation over time is J₀(2π f Δt), drawn exactly from a
 * factor of that matrix. A line of sight has rank 1, a random phase, and a shift of 0.7 f.
 */
final class TdlModel extends MultipathModel {
  private static final double DIRECT_SHIFT = 0.7;

  private final ChannelModel spatial;

  /** Takes the model of one tap at one moment. */
  TdlModel(
      int rx, int tx, Profile profile, double delayUnit, double doppler, ChannelModel spatial) {
    super(rx, tx, profile, delayUnit, doppler);
    this.spatial = spatial;
  }

  @Override
  Complex autocorrelation(int tap, double seconds) {
    double angle = 2 * Math.PI * DIRECT_SHIFT * doppler * seconds;
    return profile.isLineOfSight(tap)
        ? new Complex(FastMath.cos(angle), FastMath.sin(angle))
        : new Complex(clarke(doppler * seconds));
  }

  @Override
  Taps taps(int moments, double seconds) {
    double[][] root = rootOverTime(moments, seconds);
    ArrayMatrix drawn = new ArrayMatrix(rx, tx);
    return (random, gains) -> {
      for (int tap = 0; tap < delays.length; tap++) {
        double amplitude = Math.sqrt(profile.powers[tap]);
        if (profile.isLineOfSight(tap)) {
          drawDirect(random, amplitude, seconds, gains, tap);
          continue;
        }
        for (int mode = 0; mode < root[0].length; mode++) {
          spatial.draw(random, drawn);
          for (int moment = 0; moment < moments; moment++) {
            Vectors.subtract(
                gains[moment][tap],
                -amplitude * root[moment][mode],
                drawn.entries,
                0,
                drawn.entries.length);
          }
        }
      }
    };
  }

  /** A slow channel has few modes, and so needs few draws. */
  private double[][] rootOverTime(int moments, double seconds) {
    double[] byLag =
        IntStream.range(0, moments).mapToDouble(lag -> clarke(doppler * lag * seconds)).toArray();
    RealMatrix correlation = MatrixUtils.createRealMatrix(moments, moments);
    for (int i = 0; i < moments; i++) {
      for (int j = 0; j < moments; j++) {
        correlation.setEntry(i, j, byLag[Math.abs(i - j)]);
      }
    }
    return new RectangularCholeskyDecomposition(correlation, 1e-10).getRootMatrix().getData();
  }

  private void drawDirect(
      FrameRandom random, double amplitude, double seconds, double[][][] gains, int tap) {
    double phase = random.uniform();
    for (int moment = 0; moment < gains.length; moment++) {
      double angle = 2 * Math.PI * (phase + DIRECT_SHIFT * doppler * moment * seconds);
      for (int column = 0; column < 2 * rx * tx; column += 2 * rx) {
        Arrays.fill(gains[moment][tap], column, column + rx, amplitude * FastMath.cos(angle));
        Arrays.fill(
            gains[moment][tap], column + rx, column + 2 * rx, amplitude * FastMath.sin(angle));
      }
    }
  }
}
