package mimosim.channel.internal.multipath;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import mimosim.channel.internal.random.FrameRandom;
import mimosim.detector.internal.algebra.Vectors;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.FastMath;

/**
 * The clustered delay lines of 3GPP TR 38.901, section 7.7.1. A cluster of power P is a tap,
 *
 * <pre>
 *   A(t) = √(P/20) Σ exp(iΦ + 2πiνt) · (steering at the receiver) (steering at the transmitter)ᵀ,
 * </pre>
 *
 * summed over 20 rays with random phases Φ, whose four angles are coupled at random. The tables'
 * departure is at the base station. A line of sight is one ray. Each user has draws of its own, and
 * moves level in a random direction, which gives the shifts ν.
 */
final class CdlModel extends MultipathModel {
  /**
   * The two ends.
   *
   * @param device the array of each user
   * @param sector the width in radians over which users are turned about the base station
   */
  record Ends(
      boolean uplink, AntennaArray station, AntennaArray device, int users, double sector) {}

  private static final int AOD = 0;
  private static final int ZOD = 1;
  private static final int AOA = 2;
  private static final int ZOA = 3;

  private final Ends ends;

  /** In radians, by cluster, kind of angle and then ray. */
  private final double[][][] angles;

  /** The same for one cluster, coupled. */
  private final double[][] rays;

  /** One ray's matrix between the base station and a user, and the same times i. */
  private final double[] path;

  private final double[] turned;

  CdlModel(int rx, int tx, Profile profile, double delayUnit, double doppler, Ends ends) {
    super(rx, tx, profile, delayUnit, doppler);
    this.ends = ends;
    double[] offsets = Profile.rayOffsets();
    angles = new double[delays.length][4][];
    List<List<String>> kinds =
        List.of(
            List.of("aod", "c_asd"),
            List.of("zod", "c_zsd"),
            List.of("aoa", "c_asa"),
            List.of("zoa", "c_zsa"));
    for (int kind = 0; kind < 4; kind++) {
      double[] means = profile.column(kinds.get(kind).get(0));
      double[] spreads = profile.column(kinds.get(kind).get(1));
      for (int n = 0; n < delays.length; n++) {
        double mean = means[n];
        double spread = spreads[n];
        angles[n][kind] =
            DoubleStream.of(profile.isLineOfSight(n) ? new double[1] : offsets)
                .map(offset -> Math.toRadians(mean + spread * offset))
                .toArray();
      }
    }
    rays = new double[4][offsets.length];
    path = new double[2 * rx * tx / ends.users()];
    turned = new double[path.length];
  }

  @Override
  Complex autocorrelation(int tap, double seconds) {
    return new Complex(
        DoubleStream.of(angles[tap][ZOA])
            .map(zenith -> clarke(doppler * seconds * FastMath.sin(zenith)))
            .average()
            .orElseThrow());
  }

  @Override
  Taps taps(int moments, double seconds) {
    double[][] sums = new double[moments][path.length];
    return (random, gains) -> {
      for (int user = 0; user < ends.users(); user++) {
        double turn = (random.uniform() - 0.5) * ends.sector();
        double heading = 2 * Math.PI * random.uniform();
        for (int n = 0; n < delays.length; n++) {
          int count = couple(n, random);
          for (int m = 0; m < count; m++) {
            trace(m, turn, Math.sqrt(profile.powers[n] / count), 2 * Math.PI * random.uniform());
            addOverTime(
                sums,
                moments == 1
                    ? 0
                    : 2
                        * Math.PI
                        * doppler
                        * seconds
                        * FastMath.sin(rays[ZOA][m])
                        * FastMath.cos(rays[AOA][m] - heading));
          }
          for (int moment = 0; moment < moments; moment++) {
            place(sums[moment], user, gains[moment][n]);
            Arrays.fill(sums[moment], 0);
          }
        }
      }
    };
  }

  /** Shuffles all but one kind of a cluster's angles, and returns the number of its rays. */
  private int couple(int cluster, FrameRandom random) {
    int count = angles[cluster][AOD].length;
    for (int kind = 0; kind < 4; kind++) {
      System.arraycopy(angles[cluster][kind], 0, rays[kind], 0, count);
      for (int m = 1; kind != AOD && m < count; m++) {
        Vectors.swap(rays[kind], m, random.below(m + 1));
      }
    }
    return count;
  }

  /** Writes ray m's matrix, with the base station's elements as its rows. */
  private void trace(int m, double turn, double amplitude, double phase) {
    AntennaArray station = ends.station();
    AntennaArray device = ends.device();
    station.steer(rays[AOD][m] + turn, rays[ZOD][m]);
    device.steer(rays[AOA][m], rays[ZOA][m]);
    double cos = amplitude * FastMath.cos(phase);
    double sin = amplitude * FastMath.sin(phase);
    int size = station.re.length;
    for (int u = 0; u < device.re.length; u++) {
      double re = cos * device.re[u] - sin * device.im[u];
      double im = cos * device.im[u] + sin * device.re[u];
      for (int s = 0, at = 2 * size * u; s < size; s++, at++) {
        path[at] = re * station.re[s] - im * station.im[s];
        path[at + size] = re * station.im[s] + im * station.re[s];
        turned[at] = -path[at + size];
        turned[at + size] = path[at];
      }
    }
  }

  /** Adds the ray at each moment, given the angle that it turns by from one to the next. */
  private void addOverTime(double[][] sums, double step) {
    double stepCos = step == 0 ? 1 : FastMath.cos(step);
    double stepSin = step == 0 ? 0 : FastMath.sin(step);
    double cos = 1;
    double sin = 0;
    for (double[] sum : sums) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += cos * path[i] + sin * turned[i];
      }
      double next = cos * stepCos - sin * stepSin;
      sin = cos * stepSin + sin * stepCos;
      cos = next;
    }
  }

  /** The downlink's matrix is the transpose of the uplink's. */
  private void place(double[] ofUser, int user, double[] h) {
    int size = ends.station().re.length;
    int antennas = ends.device().re.length;
    for (int u = 0; u < antennas; u++) {
      for (int s = 0; s < size; s++) {
        int at =
            ends.uplink() ? 2 * rx * (user * antennas + u) + s : 2 * rx * s + user * antennas + u;
        h[at] = ofUser[2 * size * u + s];
        h[at + rx] = ofUser[2 * size * u + size + s];
      }
    }
  }
}
